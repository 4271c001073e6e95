// Generated from hw/registers/sparse.yaml by scripts/generate-registers.
#pragma once

#include "satfab/driver/field.hpp"

namespace satfab::regs::sparse {

constexpr std::uint32_t kLoadDeclare = 0x0;
constexpr std::uint32_t kLoadUnit = 0x1;
constexpr std::uint32_t kLoadAssume = 0x2;
constexpr std::uint32_t kLoadLiteral = 0x3;
constexpr std::uint32_t kLoadLast = 0x4;
constexpr std::uint32_t kLoadSeek = 0x5;
constexpr std::uint32_t kLoadUpper = 0x6;
constexpr std::uint32_t kLoadNode = 0x7;
constexpr std::uint32_t kLoadList = 0x8;
constexpr std::uint32_t kLoadPurge = 0x9;
constexpr std::uint32_t kLoadKeep = 0xa;
constexpr std::uint32_t kLoadMute = 0xb;
constexpr std::uint32_t kWordNode = 0x0;
constexpr std::uint32_t kWordRow = 0x1;
constexpr std::uint32_t kWordFact = 0x2;
constexpr std::uint32_t kWordLiteral = 0x3;
constexpr std::uint32_t kWordLearn = 0x4;
constexpr std::uint32_t kWordUnit = 0x5;
constexpr std::uint32_t kWordDrop = 0x6;
constexpr std::uint32_t kWordEnd = 0x7;
constexpr std::uint32_t kKindNode = 0x0;
constexpr std::uint32_t kKindRow = 0x1;
constexpr std::uint32_t kKindFact = 0x2;
constexpr std::uint32_t kKindDecision = 0x3;
constexpr std::uint32_t kEndStep = 0x0;
constexpr std::uint32_t kEndCancel = 0x1;
constexpr std::uint32_t kEndConclude = 0x2;
constexpr std::uint32_t kEndCleaned = 0x3;
constexpr std::uint32_t kCountPropagations = 0x0;
constexpr std::uint32_t kCountConflicts = 0x1;
constexpr std::uint32_t kCountDecisions = 0x2;
constexpr std::uint32_t kCountRestarts = 0x3;
constexpr std::uint32_t kCountCleanups = 0x4;
constexpr std::uint32_t kCountPhases = 0x5;
constexpr std::uint32_t kPhasePropagate = 0x0;
constexpr std::uint32_t kPhaseDecide = 0x1;
constexpr std::uint32_t kPhaseAnalyse = 0x2;
constexpr std::uint32_t kPhaseMinimise = 0x3;
constexpr std::uint32_t kPhaseBackjump = 0x4;
constexpr std::uint32_t kPhaseClean = 0x5;
constexpr std::uint32_t kPhaseReport = 0x6;
constexpr std::uint32_t kPhaseStall = 0x7;
constexpr std::uint32_t kCounts = 0xd;
constexpr std::uint32_t kCapacity = 0x10;
constexpr std::uint32_t kShape = 0x11;
constexpr Field kShapeNodesLog2{0, 5};
constexpr Field kShapeLanes{5, 4};
constexpr Field kShapeBanks{9, 4};
constexpr Field kShapeRowsLog2{13, 5};
constexpr Field kShapeRowLiterals{18, 5};
constexpr Field kShapeActivityBits{23, 5};
constexpr Field kShapeRingLog2{28, 4};
constexpr std::uint32_t kLoad = 0x12;
constexpr Field kLoadData{0, 28};
constexpr Field kLoadTag{28, 4};
constexpr std::uint32_t kRingHead = 0x13;
constexpr Field kRingHeadCount{0, 16};
constexpr Field kRingHeadAtRest{16, 1};
constexpr std::uint32_t kRingTail = 0x14;
constexpr std::uint32_t kFeatures = 0x15;
constexpr Field kFeaturesKeep{0, 1};
constexpr Field kFeaturesMute{1, 1};
constexpr std::uint32_t kCounters = 0x20;
constexpr std::uint32_t kCountersWords = 26;
constexpr std::uint32_t kRing = 0x8000;
constexpr std::uint32_t kRingWords = 32768;
constexpr Field kRingData{0, 29};
constexpr Field kRingTag{29, 3};

}  // namespace satfab::regs::sparse
