cf_module(base USES Threads::Threads PRIVATE PkgConfig::xxhash)
