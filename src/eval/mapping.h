// Compares a system's method map with the labels of one pair.
#pragma once

#include "eval/cases.h"
#include "eval/systems.h"
#include "report/evaluation.h"
#include "search/searcher.h"

namespace classfinder::eval {

/// The labelled methods, with no system yet.
[[nodiscard]] report::MapOutcome blank_outcome(const MapCase& pair);

/// Adds the system's answer to each method of `outcome`, if it has a mapper.
void add_answers(const System& system, const MapCase& pair, search::Searcher& searcher, report::MapOutcome& outcome);

}  // namespace classfinder::eval
