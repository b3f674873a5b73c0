cf_test(bytecode USES cf_corpus) # It runs javac, which the build needs too.
