<?xml version="1.0" encoding="utf-8"?>
<!-- Synthetic. The signature signs nothing. -->
<CFE xmlns="http://cfe.dgi.gub.uy" version="1.0"><eFact><TmstFirma>2026-01-08T10:00:00-03:00</TmstFirma><Encabezado>
<IdDoc><TipoCFE>111</TipoCFE><Serie>A</Serie><Nro>67</Nro><FchEmis>2026-01-08</FchEmis><PeriodoDesde>2025-12-01</PeriodoDesde><PeriodoHasta>2025-12-31</PeriodoHasta><FmaPago>2</FmaPago></IdDoc>
<Emisor><RUCEmisor>219999830019</RUCEmisor><RznSoc>Trasmisor sintético</RznSoc><CdgDGISucur>1</CdgDGISucur><DomFiscal>Calle 1</DomFiscal><Ciudad>Montevideo</Ciudad><Departamento>Montevideo</Departamento></Emisor>
<Receptor><TipoDocRecep>2</TipoDocRecep><CodPaisRecep>UY</CodPaisRecep><DocRecep>219999010011</DocRecep><RznSocRecep>Distribuidora</RznSocRecep></Receptor>
<Totales><TpoMoneda>USD</TpoMoneda><MntNetoIVATasaBasica>7136854.16</MntNetoIVATasaBasica><MntIVATasaBasica>1570107.92</MntIVATasaBasica><MntTotal>8706962.08</MntTotal><CantLinDet>2</CantLinDet><MntPagar>8706962.08</MntPagar></Totales></Encabezado>
<Detalle>
<Item><NroLinDet>1</NroLinDet><CodItem><TpoCod>INT1</TpoCod><Cod>POT</Cod></CodItem><IndFact>3</IndFact><NomItem>Peaje de trasmisión</NomItem><Cantidad>1</Cantidad><UniMed>N/A</UniMed><PrecioUnitario>7135354.16</PrecioUnitario><MontoItem>7135354.16</MontoItem></Item>
<Item><NroLinDet>2</NroLinDet><IndFact>3</IndFact><NomItem>Alquiler de fibra óptica</NomItem><Cantidad>1</Cantidad><UniMed>N/A</UniMed><PrecioUnitario>1500.00</PrecioUnitario><MontoItem>1500.00</MontoItem></Item></Detalle>
<CAEData><CAE_ID>90250000001</CAE_ID><DNro>1</DNro><HNro>9999999</HNro><FecVenc>2026-12-31</FecVenc></CAEData></eFact>
<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="urn:synthetic"/><SignatureMethod Algorithm="urn:synthetic"/><Reference><DigestMethod Algorithm="urn:synthetic"/><DigestValue/></Reference></SignedInfo><SignatureValue/></Signature></CFE>
