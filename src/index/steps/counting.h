// The first pass over the facts when an embedding is fitted: the corpus's statistics, and the text to train on.
#pragma once

#include <span>

#include "embed/subword/token_lists.h"
#include "index/steps/fact_store.h"
#include "index/steps/job.h"
#include "index/store/key_counts.h"

namespace classfinder::index {

/// Collective. Every rank gets the same table. Unless `lists` is null, it gets the words of this rank's classes.
[[nodiscard]] KeyCounts count_keys(const Job& job, const FactStore& facts, std::span<const Item> items,
                                   subword::TokenLists* lists);

}  // namespace classfinder::index
