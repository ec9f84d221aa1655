#include "solvers/processes/composite.h"

#include <unordered_map>

#include "solvers/model/network_builder.h"
#include "solvers/model/refusals.h"

namespace rbd::exact {
namespace {

constexpr double mostConditionalWork = 4e7;
constexpr double mostCombinations = 70000;

class Composite : public Process {
 public:
  Composite(Structure structure, Sources sources, const Progress& progress)
      : structure_(std::move(structure)), sources_(std::move(sources)), progress_(progress) {
    if (structure_.usesDecisionDiagram()) traits.method = Method::DecisionDiagram;
    std::unordered_map<const Process*, VariableIndex> firstUse;
    for (const Sources::Lone& source : sources_.lone) {
      traits.include(source.process->traits);
      originals_.push_back(firstUse.try_emplace(source.process.get(), source.variable).first->second);
    }
    variableCount_ = sources_.lone.size();
    double combinations = 1;
    for (const Sources::Shared& source : sources_.shared) {
      traits.include(source.joint->traits());
      variableCount_ += source.variables.size();
      strides_.push_back(combinations_);
      combinations *= static_cast<double>(patternCount(source));
      if (combinations > mostCombinations || combinations * static_cast<double>(variableCount_) > mostConditionalWork) {
        throw tooManyStates();
      }
      combinations_ *= patternCount(source);
    }
  }

  void sample(std::span<const double> hours, const Rows& rows) override {
    // Small batches stay in the processor's cache.
    const std::size_t rowCount = variableCount_ + combinations_;
    const std::size_t batch = rowCount > 100000 ? 4 : std::max<std::size_t>(32, 4096 / rowCount / 32 * 32);
    for (std::size_t done = 0; done < hours.size(); done += batch) {
      const std::size_t count = std::min(batch, hours.size() - done);
      const auto part = [&](std::span<double> row) { return row.empty() ? row : row.subspan(done, count); };
      sampleBatch(hours.subspan(done, count), {part(rows.up), part(rows.down), part(rows.flow)});
    }
  }

  void spread(double hours, double weight, SignalIndex self, Sensitivities& sensitivities) override {
    Process::spread(hours, weight, self, sensitivities);
    load({&hours, 1}, WithFlow::No);
    std::vector<double> mean(variableCount_);
    for (std::size_t combination = 0; combination < combinations_; ++combination) {
      const double chance = chanceOf(combination, 0);
      if (chance == 0) continue;
      impose(combination);
      const std::vector<double> birnbaum = birnbaumAt(0);
      for (std::size_t variable = 0; variable < variableCount_; ++variable) {
        mean[variable] += chance * birnbaum[variable];
      }
    }
    for (const Sources::Lone& source : sources_.lone) {
      source.process->spread(hours, weight * mean[source.variable], self - source.offset, sensitivities);
    }
  }

 private:
  static std::size_t patternCount(const Sources::Shared& source) { return source.joint->space().patterns.size(); }

  std::size_t patternIn(std::size_t combination, std::size_t joint) const {
    return combination / strides_[joint] % patternCount(sources_.shared[joint]);
  }

  std::span<double> rowOf(std::vector<double>& table, VariableIndex variable) const {
    return table.empty() ? std::span<double>{} : std::span(table).subspan(variable * instants_, instants_);
  }

  void load(std::span<const double> hours, WithFlow withFlow) {
    instants_ = hours.size();
    inputs_.up.resize(variableCount_ * instants_);
    inputs_.down.resize(inputs_.up.size());
    inputs_.flow.resize(withFlow == WithFlow::Yes ? inputs_.up.size() : 0);
    for (std::size_t index = 0; index < sources_.lone.size(); ++index) {
      progress_.throwIfCancelled();
      const VariableIndex variable = sources_.lone[index].variable;
      if (originals_[index] == variable) {
        sources_.lone[index].process->sample(
            hours, {rowOf(inputs_.up, variable), rowOf(inputs_.down, variable), rowOf(inputs_.flow, variable)});
        continue;
      }
      for (auto* table : {&inputs_.up, &inputs_.down, &inputs_.flow}) {
        std::ranges::copy(rowOf(*table, originals_[index]), rowOf(*table, variable).begin());
      }
    }
    joints_.clear();
    for (const Sources::Shared& source : sources_.shared) joints_.push_back(source.joint->sample(hours, withFlow));
  }

  void impose(std::size_t combination) {
    for (std::size_t joint = 0; joint < sources_.shared.size(); ++joint) {
      const Sources::Shared& source = sources_.shared[joint];
      const Pattern& pattern = source.joint->space().patterns[patternIn(combination, joint)];
      for (std::size_t output = 0; output < pattern.size(); ++output) {
        std::ranges::fill(rowOf(inputs_.up, source.variables[output]), pattern[output] ? 1 : 0);
        std::ranges::fill(rowOf(inputs_.down, source.variables[output]), pattern[output] ? 0 : 1);
      }
    }
  }

  double chanceOf(std::size_t combination, std::size_t instant, std::optional<std::size_t> without = {}) const {
    double chance = 1;
    for (std::size_t joint = 0; joint < joints_.size(); ++joint) {
      if (joint != without) chance *= joints_[joint].chances[patternIn(combination, joint) * instants_ + instant];
    }
    return chance;
  }

  std::vector<Chance> chancesAt(std::size_t instant) const {
    std::vector<Chance> chances(variableCount_);
    for (std::size_t variable = 0; variable < variableCount_; ++variable) {
      chances[variable] = inputs_.at(variable * instants_ + instant);
    }
    return chances;
  }

  std::vector<double> birnbaumAt(std::size_t instant) const {
    return structure_.birnbaum(chancesAt(instant), progress_);
  }

  std::vector<Chance> evaluate() const {
    if (instants_ == 1) return {structure_.evaluate(chancesAt(0), progress_)};
    return structure_.evaluateMany(inputs_.up, inputs_.down, instants_, progress_);
  }

  double flowOfLoneSources(std::size_t instant) const {
    const auto flowOf = [&](const Sources::Lone& source) {
      return inputs_.flow[source.variable * instants_ + instant];
    };
    if (std::ranges::all_of(sources_.lone, [&](const auto& source) { return flowOf(source) == 0; })) return 0;
    std::vector<double> flows(variableCount_);
    for (const Sources::Lone& source : sources_.lone) flows[source.variable] += flowOf(source);
    return structure_.frequency(chancesAt(instant), flows, progress_);
  }

  void addFlowOfFalls(std::size_t joint, const std::vector<std::vector<Chance>>& outcomes,
                      std::span<double> flow) const {
    const auto& falls = sources_.shared[joint].joint->falls();
    for (std::size_t others = 0; others < combinations_; ++others) {
      if (patternIn(others, joint) != 0) continue;
      progress_.throwIfCancelled();
      for (std::size_t instant = 0; instant < instants_; ++instant) {
        double sum = 0;
        for (std::size_t fall = 0; fall < falls.size(); ++fall) {
          const Chance before = outcomes[others + falls[fall].from * strides_[joint]][instant];
          const Chance after = outcomes[others + falls[fall].to * strides_[joint]][instant];
          const double loss = fallOf(before, after);
          if (loss > 0) sum += loss * joints_[joint].flows[fall * instants_ + instant];
        }
        flow[instant] += sum * chanceOf(others, instant, joint);
      }
    }
  }

  void sampleBatch(std::span<const double> hours, const Rows& rows) {
    load(hours, WithFlow{!rows.flow.empty()});
    if (sources_.shared.empty()) {
      const std::vector<Chance> outcome = evaluate();
      for (std::size_t instant = 0; instant < instants_; ++instant) {
        rows.set(instant, outcome[instant], rows.flow.empty() ? 0 : flowOfLoneSources(instant));
      }
      return;
    }
    for (const std::span<double> row : {rows.up, rows.down, rows.flow}) std::ranges::fill(row, 0);
    std::vector<std::vector<Chance>> outcomes;
    for (std::size_t combination = 0; combination < combinations_; ++combination) {
      progress_.throwIfCancelled();
      impose(combination);
      const std::vector<Chance>& outcome = outcomes.emplace_back(evaluate());
      for (std::size_t instant = 0; instant < instants_; ++instant) {
        const double chance = chanceOf(combination, instant);
        rows.up[instant] = std::min(1.0, rows.up[instant] + chance * outcome[instant].up);
        rows.down[instant] = std::min(1.0, rows.down[instant] + chance * outcome[instant].down);
        // A system that is surely down has no outage to come.
        if (!rows.flow.empty() && chance * outcome[instant].up > 0) {
          rows.flow[instant] += chance * flowOfLoneSources(instant);
        }
      }
    }
    if (rows.flow.empty()) return;
    for (std::size_t joint = 0; joint < joints_.size(); ++joint) addFlowOfFalls(joint, outcomes, rows.flow);
  }

  Structure structure_;
  Sources sources_;
  const Progress& progress_;
  /// For each lone source, the first variable with the same process.
  std::vector<VariableIndex> originals_;
  std::size_t variableCount_ = 0;
  /// A combination is a number with a digit for each joint.
  std::size_t combinations_ = 1;
  std::vector<std::size_t> strides_;

  /// The batch in hand, a row for each variable.
  std::size_t instants_ = 0;
  Course inputs_;
  std::vector<Joint::Sample> joints_;
};

}  // namespace

ProcessPointer composite(Structure structure, Sources sources, const Progress& progress) {
  return std::make_shared<Composite>(std::move(structure), std::move(sources), progress);
}

ProcessPointer inSeries(std::vector<ProcessPointer> parts, const Progress& progress) {
  if (parts.size() == 1) return parts[0];
  const Circuit empty;
  NetworkBuilder builder(empty, {});
  Sources sources;
  VertexIndex last = NetworkBuilder::source;
  for (ProcessPointer& part : parts) {
    sources.lone.push_back({builder.newVariable(), std::move(part), 0});
    last = builder.addBlock(sources.lone.back().variable, last);
  }
  return composite(structureOf(std::move(builder).finish(last), progress), std::move(sources), progress);
}

}  // namespace rbd::exact
