peaje demo > /dev/null
peaje token create billing --role transmitter > billing.token
peaje token create steelworks --role agent --agent GC-150 > steelworks.token
peaje token revoke steelworks
peaje token list
