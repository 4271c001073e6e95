#pragma once

#include <optional>

#include "satfab/systemc/sparse/trail.hpp"

namespace satfab::systemc::sparse {

/// The proof ring; the twin of sparse_stream.v.
class Stream {
 public:
  explicit Stream(const Shape& shape) : words_(shape.ring_words), limit_(shape.ring_words - 8) {}

  /// A word of the proof.
  void emit(Word tag, Word data) {
    if (!muted) report(tag, data);
  }
  /// A word that the host needs for a model.
  void report(Word tag, Word data) { emitted_ = map::kRingTag.put(tag) | data; }
  /// Gives a reason as a hint, or a decision as the literal that negates it.
  void explain(const Entry& entry) {
    emit(entry.kind, entry.kind == map::kKindDecision ? entry.literal ^ 1 : entry.where);
  }

  /// The edge, after this clock's emit().
  void step() {
    room = static_cast<std::uint16_t>(head - tail) < limit_;
    if (writing_) words_[head++] = *writing_;
    writing_ = std::exchange(emitted_, std::nullopt);
  }
  void clear() {
    if (writing_) words_[head] = *writing_;
    writing_ = emitted_ = std::nullopt;
    head = tail = 0;
    room = true;
    muted = false;
  }

  Word word(Word address) const { return words_[address]; }
  bool writing() const { return writing_.has_value(); }

  bool room = true;
  bool muted = false;
  std::uint16_t head = 0;
  std::uint16_t tail = 0;

 private:
  Ram<Word> words_;
  const Word limit_;
  std::optional<Word> emitted_, writing_;
};

}  // namespace satfab::systemc::sparse
