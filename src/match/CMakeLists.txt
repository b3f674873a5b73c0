cf_module(match USES cf_embed)
