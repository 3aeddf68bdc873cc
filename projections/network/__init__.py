"""The network study behind the location tolls: Decreto 228/007, Anexo I, §3.2.

`study.run` is the way in. The modules that calculate need the `network` extra, so nothing outside
this folder imports them until a study is asked for.
"""
