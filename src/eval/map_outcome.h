// Compares a system's method map with the labels of one pair.
#pragma once

#include "eval/labels/cases.h"
#include "eval/results.h"
#include "eval/systems.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// The labelled methods, with no system yet.
[[nodiscard]] MapOutcome blank_outcome(const MapCase& pair);

/// Adds the system's answer to each method of `outcome`, if it has a mapper.
void add_answers(const EvaluatedSystem& system, const MapCase& pair, search::Searcher& searcher, MapOutcome& outcome);

}  // namespace classfinder::eval
