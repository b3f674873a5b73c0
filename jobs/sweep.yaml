# Measures the method maps at each combination of some settings:
#
#     mpirun -n 4 cf_mpi sweep.yaml
#
# The labels are of classes in the Debian corpus, which bench/labels/debian-corpus.sh lists:
#
#     bench/labels/debian-corpus.sh > debian.txt && cf_mpi index @debian.txt --index jobs/debian.h5
job: eval
index: debian.h5
labels: ../bench/labels/method-maps.tsv
hints: false
grid:
  preset: [default, paper]
  method_threshold: [0.4, 0.5, 0.6, 0.7]
  method_weight: [0.3, 0.5, 0.7]
checkpoints: sweep-cells  # A run that was killed goes on from here, and the parts of a job array meet here.
output: [sweep.csv, sweep.json, sweep.svg, sweep.html]
