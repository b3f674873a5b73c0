# Retrains the embedding from the facts in an index, without reading the corpus again:
#
#     mpirun -n 4 cf_mpi retrain.yaml
#
# Every flag of `cf_mpi train --help` is a key here.
job: train
index: jdk.h5
resume: true  # After a kill or a time limit, go on from the last checkpoint.
# epochs: 10
# export: [words.bin, words.vec]  # For the fasttext program.
# import: mine.bin                # A model of your own, instead of training.
