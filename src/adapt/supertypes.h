// Which of the query's supertypes the adapter can have too, so that it goes where the query went, as in for-each.
#pragma once

#include "adapt/outline.h"

namespace classfinder::adapt {

/// Sets `superclass` and `interfaces` from `methods`, and makes the adapter known to `classes`.
void choose_supertypes(Outline& outline);

}  // namespace classfinder::adapt
