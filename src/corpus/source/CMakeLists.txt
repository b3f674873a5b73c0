include(JavaGrammar)
pkg_check_modules(tree_sitter REQUIRED IMPORTED_TARGET GLOBAL tree-sitter)
cf_module(source USES cf_java PRIVATE cf_java_grammar PkgConfig::tree_sitter)
