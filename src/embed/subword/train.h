// Trains a fastText CBOW model with subwords, on all ranks and their threads.
#pragma once

#include "base/progress.h"
#include "cluster/world.h"
#include "embed/subword/model.h"
#include "embed/subword/options.h"
#include "embed/subword/training_text.h"

namespace classfinder::subword {

/// Collective; errors are thrown on every rank. Each rank gives its own share of the lists, which may be empty, and all
/// get the same model. Shares of equal size train fastest.
[[nodiscard]] Model train(const TokenLists& lists, const TrainingOptions& given, const cluster::World& world,
                          Progress& progress);

}  // namespace classfinder::subword
