// The steps of run.sh. Training prints "CPU-seconds wall-seconds quality", and judging the quality.
//
//   train_bench text INDEX CLASSES FOLDER    writes the words of at most that many classes: train.txt, held-out.txt
//   train_bench train FOLDER EPOCHS          trains on one thread a rank, and writes the settings to fasttext.args
//   train_bench judge FOLDER MODEL.bin       judges a model that the fasttext program trained
#include <fmt/format.h>

#include <Eigen/Core>
#include <chrono>
#include <ctime>
#include <fstream>
#include <string>
#include <vector>

#include "base/text/strings.h"
#include "classfinder/error.h"
#include "cluster/launch.h"
#include "embed/subword/files.h"
#include "embed/subword/model.h"
#include "embed/subword/train.h"
#include "embed/words.h"
#include "index/index.h"

namespace classfinder {
namespace {

constexpr std::size_t kHeldOut = 2000;
constexpr std::size_t kLeastHeldOutWords = 8;
constexpr int kMinCount = 3;
constexpr double kSampling = 1e-4;

/// Rows are in a hashed order, so the first are a fair sample.
void write_text(const index::Index& index, std::size_t classes, const std::string& folder) {
  std::ofstream train(folder + "/train.txt");
  std::ofstream held_out(folder + "/held-out.txt");
  std::size_t held = 0;
  for (index::Row row = 0; row < std::min(classes, index.size()); ++row) {
    const auto words = embed::class_words(index.load(row));
    const bool hold = row % 5 == 0 && held < kHeldOut && words.size() >= kLeastHeldOutWords;
    held += hold ? 1 : 0;
    (hold ? held_out : train) << join(words, " ") << '\n';
  }
}

template <class Use>
void for_each_line(const std::string& path, const Use& use) {
  std::ifstream in(path);
  for (std::string line; std::getline(in, line);) {
    const auto words = split(line, ' ');
    use(std::vector<std::string>(words.begin(), words.end()));
  }
}

/// How often, in percent, the first half of an unseen class's words finds the second among its 10 nearest halves.
/// The halves share no word, so this takes meaning and not just spelling.
double quality(const subword::Model& model, const std::string& folder) {
  const subword::FastTextEmbedder embedder(model.view());
  embed::WordCache cache(embedder);
  std::vector<std::vector<float>> firsts;
  std::vector<std::vector<float>> seconds;
  for_each_line(folder + "/held-out.txt", [&](std::span<const std::string> words) {
    firsts.push_back(cache.mean(words.first(words.size() / 2)));
    seconds.push_back(cache.mean(words.subspan(words.size() / 2)));
  });
  double found = 0;
  for (std::size_t i = 0; i < firsts.size(); ++i) {
    const auto cosine = [&](const std::vector<float>& second) {
      return Eigen::VectorXf::Map(firsts[i].data(), std::ssize(second))
          .dot(Eigen::VectorXf::Map(second.data(), std::ssize(second)));
    };
    const float own = cosine(seconds[i]);
    found += std::ranges::count_if(seconds, [&](const auto& other) { return cosine(other) > own; }) < 10 ? 1 : 0;
  }
  return 100 * found / static_cast<double>(firsts.size());
}

void train_and_judge(const std::string& folder, int epochs, const cluster::World& world) {
  subword::TokenLists lists;
  int line = 0;
  for_each_line(folder + "/train.txt", [&](std::span<const std::string> words) {
    if (line++ % world.size() == world.rank()) lists.add(words);
  });
  const subword::TrainingOptions options{.epochs = epochs, .min_count = kMinCount, .sampling = kSampling};
  Progress silent;
  const auto start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  const auto model = subword::train(lists, options, world, silent);
  const double cpu = static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
  if (!world.is_root()) return;
  fmt::print("{:.2f} {:.2f} {:.1f}\n", cpu, wall.count(), quality(model, folder));
  std::ofstream(folder + "/fasttext.args")
      << fmt::format("-dim {} -epoch {} -lr {} -ws {} -neg {} -minCount {} -t {} -bucket {} -minn {} -maxn {}\n",
                     options.dimensions, epochs, options.learning_rate, options.window, options.negatives, kMinCount,
                     kSampling, model.shape.buckets, options.min_ngram, options.max_ngram);
}

int run_step(const std::vector<std::string>& words, const cluster::World& world) {
  if (words.size() == 4 && words[0] == "text") {
    write_text(index::Index(words[1]), std::stoul(words[2]), words[3]);
  } else if (words.size() == 3 && words[0] == "train") {
    train_and_judge(words[1], std::stoi(words[2]), world);
  } else if (words.size() == 3 && words[0] == "judge") {
    fmt::print("{:.1f}\n", quality(subword::import_model(words[2]), words[1]));
  } else {
    throw UsageError("run bench/train/run.sh instead");
  }
  return 0;
}

}  // namespace
}  // namespace classfinder

int main(int argc, char** argv) {
  const classfinder::cluster::Launch launch;
  return launch.run(
      [&] {
        return classfinder::run_step({argv + 1, argv + argc}, launch.world());
      },
      [](std::string_view error) { fmt::print(stderr, "train_bench: {}\n", error); });
}
