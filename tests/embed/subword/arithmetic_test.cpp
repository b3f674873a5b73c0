// The parts of training whose results can be worked out by hand, or by the library's own plain code.
#include <fasttext/densematrix.h>
#include <fasttext/loss.h>
#include <fasttext/model.h>
#include <gmock/gmock.h>

#include "embed/subword/matrices.h"
#include "embed/subword/parallel_trainer.h"
#include "embed/subword/sampling.h"
#include "support/ranks.h"

namespace classfinder::subword {
namespace {

WeightMatrix random_rows(std::size_t count, std::size_t dimensions) {
  WeightMatrix rows(count, dimensions);
  SplitMix64 random({count});
  std::generate_n(rows[0], count * rows.width(), [&] { return random.fraction() - 0.5F; });
  return rows;
}

std::vector<float> values_of(const WeightMatrix& rows) { return {rows[0], rows[rows.size()]}; }

TEST(RowOperations, RoundAlikeOnEveryCpu) {
  const auto result_of = [](const RowOperations& operations) {
    WeightMatrix rows = random_rows(6, 150);
    const std::vector<std::uint32_t> chosen = {1, 3, 3, 4};
    operations.gather(rows[0], rows, chosen);
    operations.add(rows[2], rows[0], operations.dot(rows[0], rows[5], rows.width()), rows.width());
    operations.scatter(rows, chosen, rows[2], 0.3F);
    return values_of(rows);
  };
  EXPECT_EQ(result_of(fastest_row_operations()), result_of(portable_row_operations()));
}

TEST(WindowMatrix, TrainsAsTheLibrarysOwnMatrixDoes) {
  const auto two_updates = [](const std::shared_ptr<fasttext::Matrix>& input, std::shared_ptr<fasttext::Matrix> output,
                              const std::vector<std::int32_t>& context) {
    fasttext::Model model(input, output, std::make_shared<fasttext::OneVsAllLoss>(output), false);
    fasttext::Model::State state(32, 2, 0);
    for (const std::int32_t target : {0, 1}) model.update(context, {target}, 0, 0.5F, state);
  };
  WeightMatrix weights = random_rows(5, 32);
  WeightMatrix outputs = random_rows(2, 32);
  const auto plain = std::make_shared<fasttext::DenseMatrix>(5, 32, weights[0]);
  two_updates(plain, std::make_shared<fasttext::DenseMatrix>(2, 32, outputs[0]), {0, 1, 2, 3, 4});

  WeightMatrix slots(2, 32);
  const auto window = std::make_shared<WindowMatrix>(slots, weights);
  const std::vector<std::uint32_t> short_word = {0};
  const std::vector<std::uint32_t> long_word = {1, 2, 3, 4};
  const std::vector<std::int32_t> both = {0, 1};
  window->enter(0, short_word);
  window->enter(1, long_word);
  window->focus(both);
  two_updates(window, std::make_shared<RowMatrix>(outputs), both);
  window->leave(0);
  window->leave(1);
  EXPECT_THAT(values_of(weights),
              testing::Pointwise(testing::FloatNear(1e-5F), std::vector(plain->data(), plain->data() + 5 * 32)));
}

TEST(NegativeSampler, AreDrawnByTheRootOfTheirCounts) {
  const NegativeSampler negatives(std::vector<std::int64_t>{1, 16, 4, 9});
  SplitMix64 random({1});
  std::vector<double> shares(4);
  for (int i = 0; i < 50'000; ++i) shares[negatives.draw(random)] += 1.0 / 50'000;
  EXPECT_THAT(shares, testing::Pointwise(testing::DoubleNear(0.01), {0.1, 0.4, 0.2, 0.3}));
}

TEST(MergerOnRanks, SumsUnrelatedChangesAndDampsEqualOnes) {
  const auto& world = test::world();
  std::array copies = {WeightMatrix(3, 32), WeightMatrix(3, 32), WeightMatrix(3, 32)};
  WeightMerger merger({&copies[0], &copies[1], &copies[2]}, world);
  for (int copy = 0; copy < 3; ++copy) copies[copy][0][world.rank() * 3 + copy] = copies[copy][1][0] = 1;
  copies[0][2][0] = 5;
  merger.merge(2);
  for (const WeightMatrix& copy : copies) {
    EXPECT_THAT(std::vector(copy[0], copy[0] + 3 * world.size()), testing::Each(1));
    EXPECT_FLOAT_EQ(copy[1][0], 2);
  }
  EXPECT_EQ(copies[0][2][0], 5);  // Not yet due.
  EXPECT_EQ(copies[1][2][0], 0);
}

}  // namespace
}  // namespace classfinder::subword
