# Finds replacements in the JDK. Copy this file, change it, and run it:
#
#     cf_mpi query.yaml        or        mpirun -n 2 cf_mpi query.yaml
#
# Relative paths start at this file's folder. Every flag of `cf_mpi search --help` is a key here.
job: search
corpus: jdk                # Folders, jars and zips too: [jdk, ~/.m2]. The index is built or brought up to date first.
index: jdk.h5
query: [java.util.Vector]  # Names, or .java and .class files.
top: 5
# preset: paper            # The published method.
# methods: [add, get]      # Rank by only the methods that you call.
# output: [results.html, results.json]
