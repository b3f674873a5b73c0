// The cereal serializers with which results travel between MPI ranks. Include it in source files only.
#pragma once

#include "classfinder/results.h"
#include "cluster/messages.h"

namespace classfinder {

template <class Archive>
void serialize(Archive& archive, ClassRef& ref) {
  archive(ref.name, ref.origin, ref.coordinates, ref.license);
}

template <class Archive>
void serialize(Archive& archive, Term& term) {
  archive(term.name, term.value, term.weight);
}

template <class Archive>
void serialize(Archive& archive, FieldMatch& field) {
  archive(field.from, field.to, field.score, field.terms, field.incidental);
}

template <class Archive>
void serialize(Archive& archive, MethodMatch& method) {
  archive(method.from, method.to, method.arguments, method.score, method.reason, method.terms, method.incidental);
}

template <class Archive>
void serialize(Archive& archive, Candidate& candidate) {
  archive(candidate.rank, candidate.type, candidate.copies, candidate.score, candidate.cosine, candidate.embedding_rank,
          candidate.mapped, candidate.total, candidate.notes, candidate.fields, candidate.methods, candidate.terms,
          candidate.why);
}

}  // namespace classfinder
