<?xml version="1.0" encoding="utf-8"?>
<!-- Synthetic. The signature signs nothing. -->
<EnvioCFE_entreEmpresas xmlns="http://cfe.dgi.gub.uy" version="1.0">
<Caratula version="1.0"><RutReceptor>219999020017</RutReceptor><RUCEmisor>219999830019</RUCEmisor><Idemisor>1</Idemisor><CantCFE>2</CantCFE><Fecha>2026-01-20T10:00:00-03:00</Fecha><X509Certificate></X509Certificate></Caratula>
<CFE_Adenda><CFE xmlns="http://cfe.dgi.gub.uy" version="1.0"><eFact><TmstFirma>2026-01-08T10:00:00-03:00</TmstFirma><Encabezado>
<IdDoc><TipoCFE>111</TipoCFE><Serie>A</Serie><Nro>68</Nro><FchEmis>2026-01-08</FchEmis><PeriodoDesde>2025-12-01</PeriodoDesde><PeriodoHasta>2025-12-31</PeriodoHasta><FmaPago>2</FmaPago></IdDoc>
<Emisor><RUCEmisor>219999830019</RUCEmisor><RznSoc>Trasmisor sintético</RznSoc><CdgDGISucur>1</CdgDGISucur><DomFiscal>Calle 1</DomFiscal><Ciudad>Montevideo</Ciudad><Departamento>Montevideo</Departamento></Emisor>
<Receptor><TipoDocRecep>2</TipoDocRecep><CodPaisRecep>UY</CodPaisRecep><DocRecep>219999020017</DocRecep><RznSocRecep>Cementera del Este</RznSocRecep></Receptor>
<Totales><TpoMoneda>USD</TpoMoneda><MntNetoIVATasaBasica>181919.95</MntNetoIVATasaBasica><MntIVATasaBasica>40022.39</MntIVATasaBasica><MntTotal>221942.34</MntTotal><CantLinDet>1</CantLinDet><MntPagar>221942.34</MntPagar></Totales></Encabezado>
<Detalle>
<Item><NroLinDet>1</NroLinDet><CodItem><TpoCod>INT1</TpoCod><Cod>POT</Cod></CodItem><IndFact>3</IndFact><NomItem>Peaje de trasmisión</NomItem><Cantidad>1</Cantidad><UniMed>N/A</UniMed><PrecioUnitario>181919.95</PrecioUnitario><MontoItem>181919.95</MontoItem></Item></Detalle>
<CAEData><CAE_ID>90250000001</CAE_ID><DNro>1</DNro><HNro>9999999</HNro><FecVenc>2026-12-31</FecVenc></CAEData></eFact>
<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="urn:synthetic"/><SignatureMethod Algorithm="urn:synthetic"/><Reference><DigestMethod Algorithm="urn:synthetic"/><DigestValue/></Reference></SignedInfo><SignatureValue/></Signature></CFE></CFE_Adenda>
<CFE_Adenda><CFE xmlns="http://cfe.dgi.gub.uy" version="1.0"><eFact><TmstFirma>2026-01-20T10:00:00-03:00</TmstFirma><Encabezado>
<IdDoc><TipoCFE>112</TipoCFE><Serie>A</Serie><Nro>1</Nro><FchEmis>2026-01-20</FchEmis><FmaPago>2</FmaPago></IdDoc>
<Emisor><RUCEmisor>219999830019</RUCEmisor><RznSoc>Trasmisor sintético</RznSoc><CdgDGISucur>1</CdgDGISucur><DomFiscal>Calle 1</DomFiscal><Ciudad>Montevideo</Ciudad><Departamento>Montevideo</Departamento></Emisor>
<Receptor><TipoDocRecep>2</TipoDocRecep><CodPaisRecep>UY</CodPaisRecep><DocRecep>219999020017</DocRecep><RznSocRecep>Cementera del Este</RznSocRecep></Receptor>
<Totales><TpoMoneda>USD</TpoMoneda><MntNetoIVATasaBasica>1000.00</MntNetoIVATasaBasica><MntIVATasaBasica>220.00</MntIVATasaBasica><MntTotal>1220.00</MntTotal><CantLinDet>1</CantLinDet><MntPagar>1220.00</MntPagar></Totales></Encabezado>
<Detalle>
<Item><NroLinDet>1</NroLinDet><CodItem><TpoCod>INT1</TpoCod><Cod>POT</Cod></CodItem><IndFact>3</IndFact><NomItem>Peaje de trasmisión</NomItem><Cantidad>1</Cantidad><UniMed>N/A</UniMed><PrecioUnitario>1000.00</PrecioUnitario><MontoItem>1000.00</MontoItem></Item></Detalle>
<Referencia><Referencia><NroLinRef>1</NroLinRef><TpoDocRef>111</TpoDocRef><Serie>A</Serie><NroCFERef>68</NroCFERef></Referencia></Referencia>
<CAEData><CAE_ID>90250000001</CAE_ID><DNro>1</DNro><HNro>9999999</HNro><FecVenc>2026-12-31</FecVenc></CAEData></eFact>
<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="urn:synthetic"/><SignatureMethod Algorithm="urn:synthetic"/><Reference><DigestMethod Algorithm="urn:synthetic"/><DigestValue/></Reference></SignedInfo><SignatureValue/></Signature></CFE></CFE_Adenda></EnvioCFE_entreEmpresas>
