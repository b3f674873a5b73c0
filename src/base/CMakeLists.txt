pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET GLOBAL uchardet)
cf_module(base USES Threads::Threads PRIVATE PkgConfig::xxhash PkgConfig::uchardet)
