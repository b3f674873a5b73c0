// Our vectors against those of the fastText library, through its files in both directions.
#include "embed/subword/files.h"

#include <fasttext/fasttext.h>
#include <gmock/gmock.h>

#include "classfinder/error.h"
#include "embed/subword/topics.h"
#include "support/scratch.h"

namespace classfinder::subword {
namespace {

void expect_same_vectors(const Model& ours, const fasttext::FastText& theirs) {
  std::vector<std::string> words = {"unseen", "x", "", "größe", "größer", "名前", "𝒳y", "\x80\xFF", "</s>"};
  words.insert(words.end(), ours.words.begin(), ours.words.end());
  for (const auto& word : words) {
    fasttext::Vector vector(theirs.getDimension());
    theirs.getWordVector(vector, word);
    EXPECT_EQ(vector_of(ours, word), std::vector(vector.data(), vector.data() + vector.size())) << word;
  }
}

Model small_model() {
  auto lists = topic_lists(3);
  lists.add(std::vector<std::string>{"größe", "名前", "x"});
  return train_quietly(lists, {.dimensions = 5, .epochs = 3, .buckets = 20});
}

class FastTextFiles : public testing::Test {
 protected:
  /// Trains with the library itself, and imports what it saves.
  void expect_import_of(fasttext::Args args) {
    args.input = scratch.write("text", "__label__a list add größe size\n__label__b map put get size 名前\n");
    args.dim = 7;
    args.minCount = 1;
    args.thread = 1;
    args.verbose = 0;
    args.loss = fasttext::loss_name::softmax;
    fasttext::FastText theirs;
    theirs.train(args);
    // With one thread, it has left most rows at zero.
    std::const_pointer_cast<fasttext::DenseMatrix>(theirs.getInputMatrix())->uniform(1, 11, 1);
    theirs.saveModel(bin);
    expect_same_vectors(import_model(bin), theirs);
  }

  void replace_with(std::string_view bytes) {
    std::filesystem::remove(bin);  // Truncating it would wait for the disk.
    scratch.write("model.bin", bytes);
  }

  void expect_refusal(std::string_view bytes, const std::string& reason) {
    replace_with(bytes);
    EXPECT_THAT([&] { return import_model(bin); }, testing::ThrowsMessage<Error>(testing::HasSubstr(reason)));
  }

  std::string exported() {
    export_model(small_model().view(), bin);
    return test::contents(bin);
  }

  test::Scratch scratch;
  std::string bin = scratch.path("model.bin");
};

TEST_F(FastTextFiles, TheLibraryLoadsAnExport) {
  const auto model = small_model();
  export_model(model.view(), bin);
  EXPECT_FALSE(std::filesystem::exists(scratch.path("model.vec")));
  export_model(model.view(), scratch.path("model.vec"));
  fasttext::FastText theirs;
  theirs.loadModel(bin);
  expect_same_vectors(model, theirs);
  EXPECT_TRUE(import_model(bin) == model);

  theirs.saveVectors(scratch.path("theirs.vec"));
  auto expected = test::contents(scratch.path("theirs.vec"));
  for (auto at = expected.find(" \n"); at != std::string::npos; at = expected.find(" \n")) expected.erase(at, 1);
  EXPECT_EQ(test::contents(scratch.path("model.vec")), expected);
}

TEST_F(FastTextFiles, ImportsASkipGramModelWithOtherNgrams) {
  fasttext::Args args;
  args.bucket = 50;
  args.minn = 1;
  args.maxn = 4;
  expect_import_of(args);
}

TEST_F(FastTextFiles, ImportsAClassifierWithoutSubwords) {
  fasttext::Args args;
  args.model = fasttext::model_name::sup;
  args.bucket = 50;
  args.wordNgrams = 2;
  args.minn = args.maxn = 0;
  expect_import_of(args);
}

TEST_F(FastTextFiles, RefusesAFileCutAnywhere) {
  const auto whole = exported();
  for (std::size_t size = 0; size < whole.size(); size += 3) expect_refusal(whole.substr(0, size), "cannot import");
}

TEST_F(FastTextFiles, ADamagedSizeIsRefusedOrHarmless) {
  const auto whole = exported();
  int refused = 0;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    replace_with(std::string(whole).replace(at, 1, "\x7F"));
    try {
      EXPECT_EQ(vector_of(import_model(bin), "word").size(), 5);
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 32);  // The shapes of the two matrices alone.
}

TEST_F(FastTextFiles, SaysWhatIsWrongWithOtherFiles) {
  const auto whole = exported();
  expect_refusal(test::contents(scratch.path("model.vec")), "not the .vec");
  expect_refusal(std::string(whole).replace(4, 1, "\x0D"), "format 13, and 12");
  EXPECT_THROW(static_cast<void>(import_model(scratch.path("missing.bin"))), Error);
  EXPECT_THROW(static_cast<void>(import_model(scratch.folder())), Error);
}

TEST(FastTextEmbedder, AsksOnlyForWhatItNeeds) {
  const auto model = train_quietly(topic_lists(100), {.dimensions = 4, .epochs = 1});
  int asked = 0;
  const FastTextEmbedder embedder({model.shape, [&](std::size_t word) { return ++asked, model.view().word(word); },
                                   [&](std::size_t row) { return ++asked, model.view().row(row); }});
  EXPECT_EQ(asked, 0);
  std::vector<float> vector(4);
  embedder.embed("ab", vector);
  EXPECT_LE(asked, 7 + 3);  // A binary search among 96 words, and three n-grams.
}

}  // namespace
}  // namespace classfinder::subword
