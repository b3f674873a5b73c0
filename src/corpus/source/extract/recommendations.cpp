#include "corpus/source/extract/recommendations.h"

#include <algorithm>
#include <cstring>
#include <initializer_list>
#include <optional>
#include <utility>

#include "base/sets.h"
#include "base/text/strings.h"
#include "corpus/source/preprocess/lexer.h"

namespace classfinder::corpus::source {
namespace {

constexpr std::size_t kMaxRecommendations = 8;
/// A class belongs to a phrase if no more bytes than this lie between their starts or ends, as in "of the older X".
constexpr std::size_t kNearBytes = 24;

struct PhraseRange {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// One sentence. The class itself is a mention without a name, also where it is called "this class".
class SentenceReader {
 public:
  SentenceReader(std::string_view sentence, std::vector<ClassMention> mentions, std::string_view own_name,
                 java::Documentation& doc)
      : text_(lower(sentence)), mentions_(std::move(mentions)), doc_(doc) {
    for (auto& mention : mentions_) {
      if (mention.name == own_name) mention.name.clear();
    }
    for (const auto* self : {"this class", "this interface", "this one", "this type", "this annotation", "this enum",
                             "this implementation", "this api"}) {
      for (auto found = find({self}); found; found = find({self}, found->end)) mentions_.push_back({"", found->begin});
    }
    std::ranges::stable_sort(mentions_, {}, &ClassMention::offset);
  }

  void read() {
    if (find({"cannot", "not be used", "not a", "not recommended", "do not use", "never use"}) && !find({"instead"})) {
      return;
    }
    if (const auto phrase = find({"instead of", "in place of", "in preference to", "rather than", "preferred over",
                                  "preferred to", "preferable to"})) {
      contrast(*phrase, false);
    } else if (const auto newer = find({"replacement for", "replacement of", "replaces", "supersedes", "supercedes"})) {
      contrast(*newer, true);
    } else if (const auto older = find(
                   {"superseded by", "superceded by", "replaced by", "replaced with", "in favor of", "in favour of"})) {
      superseded(*older);
    } else if (const auto instead = find({"instead"})) {
      use_instead(*instead);
    } else {
      preferred();
    }
  }

 private:
  /// The first of the phrases that occurs as whole words.
  [[nodiscard]] std::optional<PhraseRange> find(std::initializer_list<std::string_view> phrases,
                                                std::size_t from = 0) const {
    for (const auto phrase : phrases) {
      for (auto at = text_.find(phrase, from); at != std::string::npos; at = text_.find(phrase, at + 1)) {
        const auto end = at + phrase.size();
        if ((at == 0 || !is_word_part(text_[at - 1])) && !is_word_part(text_[end])) return PhraseRange{at, end};
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] const ClassMention* last_before(std::size_t offset) const {
    const auto next = std::ranges::lower_bound(mentions_, offset, {}, &ClassMention::offset);
    return next == mentions_.begin() ? nullptr : &*std::prev(next);
  }

  [[nodiscard]] const ClassMention* just_after(std::size_t offset) const {
    const auto next = std::ranges::lower_bound(mentions_, offset, {}, &ClassMention::offset);
    return next == mentions_.end() || next->offset > offset + kNearBytes ? nullptr : &*next;
  }

  /// Adds the other classes that are named in a part of the sentence.
  void add(std::size_t begin, std::size_t end, std::vector<std::string>& names) const {
    for (const auto& [name, offset] : mentions_) {
      if (offset < begin || offset >= end || name.empty() || names.size() >= kMaxRecommendations) continue;
      // "Use the B method instead" and "a B object" are about how to work with the class.
      const auto rest = std::string_view(text_).substr(std::min(text_.find(' ', offset), text_.size()));
      const bool names_class =
          !rest.starts_with(" method") && !rest.starts_with(" static") && !rest.starts_with(" object");
      if (names_class && !contains(names, name)) names.push_back(name);
    }
  }

  /// Where the clause that goes on at `offset` ends.
  [[nodiscard]] std::size_t clause_end(std::size_t offset) const {
    std::size_t end = std::min(text_.find_first_of(";:", offset), text_.size());
    for (const auto* word :
         {"which", "that", "when", "if", "as", "for", "in", "with", "to", "because", "since", "over", "but"}) {
      if (const auto found = find({word}, offset)) end = std::min(end, found->begin);
    }
    return end;
  }

  /// The start of what the sentence says to use, before `offset`: after its last "use", or else at its own start.
  [[nodiscard]] std::size_t advice_start(std::size_t offset) const {
    std::size_t start = 0;
    for (const auto* verb : {"use", "using", "consider", "prefer"}) {
      for (auto found = find({verb}); found && found->end <= offset; found = find({verb}, found->end)) {
        const auto* named = last_before(offset);
        if (named != nullptr && named->offset >= found->end) start = std::max(start, found->end);
      }
    }
    return start;
  }

  /// "A instead of B", where one of the two is the class itself. With `may_be_implied`, so is an A that is not named.
  void contrast(PhraseRange phrase, bool may_be_implied) {
    const auto* winner = last_before(phrase.begin);
    const auto* loser = just_after(phrase.end);
    const bool advises =
        find({"use", "used", "using", "should", "recommended", "consider", "prefer", "preferred", "preferable"})
            .has_value();
    if (loser == nullptr || (!may_be_implied && !advises)) return;
    if (loser->name.empty()) {
      if (winner != nullptr) return add(advice_start(phrase.begin), phrase.begin, doc_.recommended);
      if (const auto verb = find({"use", "consider"}, phrase.end)) {
        add(verb->end, clause_end(verb->end), doc_.recommended);
      }
    } else if (winner == nullptr ? may_be_implied && text_[phrase.end - 1] != 's' : winner->name.empty()) {
      add(loser->offset, clause_end(loser->offset), doc_.replaces);
    }
  }

  /// Recommends the class that stands just before a phrase.
  void add_subject(PhraseRange phrase) {
    const auto* subject = last_before(phrase.begin);
    if (subject != nullptr && phrase.begin <= text_.find(' ', subject->offset) + kNearBytes) {
      add(subject->offset, phrase.begin, doc_.recommended);
    }
  }

  /// "This class has been superseded by B."
  void superseded(PhraseRange phrase) {
    const auto* subject = last_before(phrase.begin);
    const auto* successor = just_after(phrase.end);
    const bool is_about_itself = subject == nullptr
                                     ? phrase.begin <= kNearBytes
                                     : subject->name.empty() && phrase.begin - subject->offset <= 3 * kNearBytes;
    if (is_about_itself && successor != nullptr) {
      add(successor->offset, clause_end(successor->offset), doc_.recommended);
    }
  }

  /// "Use B instead", "Instead, use B" and "B should be used instead".
  void use_instead(PhraseRange instead) {
    if (const auto passive = find({"be used instead"})) return add_subject(*passive);
    const auto start = advice_start(instead.begin);
    if (start > 0) return add(start, std::min(instead.begin, clause_end(start)), doc_.recommended);
    if (const auto verb = find({"use", "using"}, instead.end)) add(verb->end, clause_end(verb->end), doc_.recommended);
  }

  /// "B is preferred" and "Prefer B".
  void preferred() {
    if (const auto phrase = find({"is preferred", "are preferred", "be preferred", "is now preferred",
                                  "is the preferred", "is preferable"})) {
      add_subject(*phrase);
    } else if (const auto verb = find({"prefer"}); verb && just_after(verb->end) != nullptr) {
      add(verb->end, clause_end(verb->end), doc_.recommended);
    }
  }

  std::string text_;
  std::vector<ClassMention> mentions_;
  java::Documentation& doc_;
};

}  // namespace

std::vector<std::size_t> find_cue_words(std::string_view comment) {
  std::vector<std::size_t> offsets;
  // Without their first letters, which may be capitals.
  for (const std::string_view cue : {"nstead", "place", "refer", "ather", "upersede", "upercede", "avor", "avour"}) {
    for (auto rest = comment; const void* found = memmem(rest.data(), rest.size(), cue.data(), cue.size());) {
      const auto offset = static_cast<std::size_t>(static_cast<const char*>(found) - comment.data());
      if (cue != "refer" || (offset > 0 && (comment[offset - 1] | 0x20) == 'p')) offsets.push_back(offset);
      rest = comment.substr(offset + cue.size());
    }
  }
  std::sort(offsets.begin(), offsets.end());
  return offsets;
}

void read_recommendation(std::string_view sentence, std::vector<ClassMention> mentions, std::string_view own_name,
                         java::Documentation& doc) {
  if (!mentions.empty()) SentenceReader(sentence, std::move(mentions), own_name, doc).read();
}

}  // namespace classfinder::corpus::source
