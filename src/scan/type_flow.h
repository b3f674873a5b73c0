// Finds where a class file uses a value of one class as another: a forward data-flow pass over the operand stack and
// the locals, like that of the JVM's verifier.
//
// In `Vector<String> v = ...; Collections.sort(v);` a `Vector` flows into a `List`, although no instruction says so.
// Whatever replaces that `Vector` must be a `List` too.
#pragma once

#include <set>
#include <string>
#include <utility>

#include "corpus/bytecode/class_file.h"

namespace classfinder::scan {

/// A class, and another that one of its objects is passed, stored, returned, thrown, called or cast as.
using TypeFlow = std::pair<std::string, std::string>;

/// Adds the flows of every method. A cast gives one in each direction, and the caller keeps the one that leads to a
/// supertype. Flows that take a backward jump are missed, as are those of a method that is malformed.
void find_type_flows(const corpus::bytecode::ClassFile& file, std::set<TypeFlow>& flows);

}  // namespace classfinder::scan
