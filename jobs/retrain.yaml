# Retrains the embedding from the facts in an index, without reading the corpus again:
#
#     mpirun -n 4 cf_mpi retrain.yaml        or        sbatch ../slurm/retrain.sbatch retrain.yaml
#
# Every flag of `cf_mpi train --help` is a key here. Those left out are chosen to suit the corpus.
job: train
index: jdk.h5
resume: true  # After a kill or a time limit, go on from jdk.h5.checkpoint, which each epoch renews.
# epochs: 10
# export: words     # Writes words.bin and words.vec, for the fasttext program.
# import: mine.bin  # A model of your own, instead of training.
