// Serializes outcomes and measures, for other MPI ranks and for checkpoints. Include it in source files only.
#pragma once

#include <cereal/types/common.hpp>
#include <cereal/types/optional.hpp>

#include "eval/results.h"
#include "search/messages.h"

namespace classfinder::eval {

template <class Archive>
void serialize(Archive& archive, Measure& x) {
  archive(x.name, x.total, x.value, x.low, x.high);
}

template <class Archive>
void serialize(Archive& archive, SystemScores& x) {
  archive(x.system, x.measures, x.categories);
}

template <class Archive>
void serialize(Archive& archive, LabelGroup& x) {
  archive(x.file, x.kind, x.maps, x.labels, x.systems);
}

template <class Archive>
void serialize(Archive& archive, ExpectedRank& x) {
  archive(x.system, x.rank, x.embedding_rank, x.first, x.mapped, x.total, x.best);
}

template <class Archive>
void serialize(Archive& archive, RankingOutcome& x) {
  archive(x.file, x.line, x.kind, x.query, x.accepted, x.systems, x.miss, x.migration, x.target, x.family);
}

template <class Archive>
void serialize(Archive& archive, MethodAnswer& x) {
  archive(x.system, x.match, x.category);
}

template <class Archive>
void serialize(Archive& archive, MethodOutcome& x) {
  archive(x.line, x.kind, x.method, x.accepted, x.systems, x.expected);
}

template <class Archive>
void serialize(Archive& archive, MapOutcome& x) {
  archive(x.file, x.query, x.candidate, x.scores, x.methods);
}

}  // namespace classfinder::eval
