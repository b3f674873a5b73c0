# Finds what the members of some classes become. Copy this file, change it, and run it:
#
#     cf_mpi rules.yaml        or        sbatch slurm/rules.sbatch rules.yaml
#
# Relative paths start at this file's folder. Every flag of `cf_mpi rules --help` is a key here.
job: rules
corpus: jdk                     # Add the library's jar: [jdk, guava.jar].
index: jdk.h5
query: [java.util.Enumeration]  # Classes, packages such as com.google.common.base, or CLASS#member.
to: jdk
# release: 11                   # Use only what Java 11 has.
# rules: mine.json              # Your own rules, which override those that are found.
# output: [rules.json, rules.html]
