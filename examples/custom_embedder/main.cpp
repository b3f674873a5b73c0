// Indexes a corpus with an embedder that needs no training, and searches it with a tokenizer that reads only names.
//
//     custom_embedder CORPUS INDEX QUERY
#include <classfinder/classfinder.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <iostream>

namespace {

/// Counts a word's three-letter pieces, so that words are near if they are spelt alike.
class TrigramEmbedder : public classfinder::Embedder {
 public:
  [[nodiscard]] std::string name() const override { return "trigrams-1"; }
  [[nodiscard]] std::size_t dimensions() const override { return 128; }

  void embed(std::string_view word, std::span<float> vector) const override {
    std::ranges::fill(vector, 0.0F);
    const std::string marked = "<" + std::string(word) + ">";
    for (std::size_t start = 0; start + 3 <= marked.size(); ++start) {
      std::uint32_t hash = 0;
      for (const unsigned char letter : marked.substr(start, 3)) hash = hash * 131 + letter;
      vector[hash % vector.size()] += 1;
    }
  }
};

/// Compares methods by their whole name, and ignores their bodies.
class NameTokenizer : public classfinder::Tokenizer {
 public:
  [[nodiscard]] std::vector<std::string> tokenize(const classfinder::MethodIdentifiers& method) const override {
    std::string name(method.name);
    std::ranges::transform(name, name.begin(), [](unsigned char letter) { return std::tolower(letter); });
    return {name};
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: custom_embedder CORPUS INDEX QUERY\n";
    return 2;
  }
  try {
    const auto finder = classfinder::Finder::build(
        {.paths = {argv[1]}}, argv[2],
        {.embedder = std::make_shared<TrigramEmbedder>(), .tokenizer = std::make_shared<NameTokenizer>()});
    for (const auto& candidate : finder.search(argv[3], {.top = 3}).candidates) {
      std::cout << candidate.rank << ". " << candidate.type.name << '\n';
      for (const auto& method : candidate.methods) {
        std::cout << "   " << method.from << " -> " << (method.to.empty() ? "nothing" : method.to) << '\n';
      }
    }
  } catch (const classfinder::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
