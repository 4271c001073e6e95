# Registers of the sparse fabric. A literal is 2v + x: variable v (from 0) has value x.
format: 1
name: sparse
title: The sparse fabric
constants:
  LOAD_DECLARE: {value: 0, help: "Adds the next variable. DATA is twice its activity, plus its first value. Send these before other words."}
  LOAD_UNIT: {value: 1, help: DATA is a literal that holds.}
  LOAD_ASSUME: {value: 2, help: "DATA is a literal that the next solve assumes. At most one for each variable that the core holds."}
  LOAD_LITERAL: {value: 3, help: "DATA is 8 times a literal of a clause of two or more, plus the bank for the clause. The first two are watched."}
  LOAD_LAST: {value: 4, help: "The same, for the clause's last literal."}
  LOAD_SEEK: {value: 5, help: "The next list of half nodes starts at word DATA, which has LANES of them."}
  LOAD_UPPER: {value: 6, help: "In a core of over 4,096 variables, the bits of the next half node's variables above their lowest 24."}
  LOAD_NODE: {value: 7, help: "A half node. Bits 27 to 24 are the assignments that it forbids, and below them is v + w * 2^ceil(log2(CAPACITY))."}
  LOAD_LIST: {value: 8, help: "The half nodes since the last LIST or SEEK become the list of literal DATA. The next starts in a new word."}
  LOAD_PURGE: {value: 9, help: "Drops every learned clause and closes the gaps, with no word in the ring."}
  LOAD_KEEP: {value: 10, help: "Needs FEATURES.KEEP. The next solve does not propagate the root's old literals again, so no new clause may have the negation of one."}
  LOAD_MUTE: {value: 11, help: "Needs FEATURES.MUTE. The next solve writes no proof: the ring gets only the WORD_UNIT of each literal of the root, and the model."}
  WORD_NODE: {value: 0, help: "A hint. DATA is 16 times a half node's address, plus the forbidden assignments that were used."}
  WORD_ROW: {value: 1, help: "A hint. DATA is 8 times a clause's first row, plus its bank."}
  WORD_FACT: {value: 2, help: "A hint: the unit clause of literal DATA."}
  WORD_LITERAL: {value: 3, help: "A literal of the clause at hand, or of the model."}
  WORD_LEARN: {value: 4, help: "Ends a step. Its clause is stored at DATA, as in WORD_ROW."}
  WORD_UNIT: {value: 5, help: "Ends a step whose clause is the one literal DATA, implied at the root."}
  WORD_DROP: {value: 6, help: "The clause at DATA, as in WORD_ROW, is deleted."}
  WORD_END: {value: 7, help: DATA is one of the END constants.}
  KIND_NODE: {value: 0, help: "Inside the core, why a literal holds: a half node. The first three kinds are the tags of their hints."}
  KIND_ROW: {value: 1, help: A clause in a bank.}
  KIND_FACT: {value: 2, help: A unit clause.}
  KIND_DECISION: {value: 3, help: A decision or an assumption.}
  END_STEP: {value: 0, help: Ends a step that has learned a unit clause.}
  END_CANCEL: {value: 1, help: The clause at hand found no room and is forgotten.}
  END_CONCLUDE: {value: 2, help: "Ends the solve's last step, whose clause negates the failed assumptions. It is empty if there are none."}
  END_CLEANED: {value: 3, help: "Each bank's clauses have moved down, in order, into the gaps of those dropped."}
  COUNT_PROPAGATIONS: {value: 0, help: Literals put on the trail.}
  COUNT_CONFLICTS: {value: 1, help: Conflicts.}
  COUNT_DECISIONS: {value: 2, help: "Decisions, assumptions among them."}
  COUNT_RESTARTS: {value: 3, help: Restarts.}
  COUNT_CLEANUPS: {value: 4, help: Clean-ups.}
  COUNT_PHASES: {value: 5, help: "From here on, the cycles of each of the PHASE constants."}
  PHASE_PROPAGATE: {value: 0, help: Implications are being found.}
  PHASE_DECIDE: {value: 1, help: Nothing is left to propagate.}
  PHASE_ANALYSE: {value: 2, help: The walker resolves a conflict.}
  PHASE_MINIMISE: {value: 3, help: The search waits for the minimiser.}
  PHASE_BACKJUMP: {value: 4, help: The trail is being undone.}
  PHASE_CLEAN: {value: 5, help: "Clauses are dropped, or activities aged."}
  PHASE_REPORT: {value: 6, help: "The root's literals go to the ring, or a solve begins or ends."}
  PHASE_STALL: {value: 7, help: The search waits for room in the ring.}
  COUNTS: {value: 13, help: The number of counters.}
registers:
  CAPACITY:
    address: 0x10
    access: r
    help: Variables that the core holds. IDENTITY shows at most 1,023, and VARIABLES has no effect here.
  SHAPE:
    address: 0x11
    access: r
    help: The other parameters.
    fields:
      NODES_LOG2: {lsb: 0, width: 5, help: The core holds 2^this half nodes.}
      LANES: {lsb: 5, width: 4, help: Half nodes in a word.}
      BANKS: {lsb: 9, width: 4, help: Banks.}
      ROWS_LOG2: {lsb: 13, width: 5, help: A bank has 2^this rows.}
      ROW_LITERALS: {lsb: 18, width: 5, help: Literals in a row.}
      ACTIVITY_BITS: {lsb: 23, width: 5, help: Width of an activity.}
      RING_LOG2: {lsb: 28, width: 4, help: The ring holds 2^this words.}
  LOAD:
    address: 0x12
    access: w
    help: Takes the formula, before START or after RESUME. It is acknowledged in its first clock.
    fields:
      DATA: {lsb: 0, width: 28, help: As the tag says.}
      TAG: {lsb: 28, width: 4, help: One of the LOAD constants.}
  RING_HEAD:
    address: 0x13
    access: r
    help: How far the ring is written.
    fields:
      COUNT: {lsb: 0, width: 16, help: "Words since CLEAR, modulo 2^16."}
      AT_REST: {lsb: 16, width: 1, help: "No more will come. After DONE the core returns to the root first, and RESUME must wait for this."}
  RING_TAIL:
    address: 0x14
    access: rw
    help: Words that the host has read, modulo 2^16. Raising it frees their places.
  FEATURES:
    address: 0x15
    access: r
    help: What the core can do beyond format 1 of this map. It reads as 0 in a core of that format.
    fields:
      KEEP: {lsb: 0, width: 1, help: The core knows LOAD_KEEP.}
      MUTE: {lsb: 1, width: 1, help: The core knows LOAD_MUTE.}
  COUNTERS:
    address: 0x20
    words: 26
    access: r
    help: The COUNT constants' counters, each as bits 31 to 0 and then 47 to 32. They cover one solve, and RESUME sets them to 0.
  RING:
    address: 0x8000
    words: 32768
    access: r
    help: The proof. Word k is at k modulo the ring's size.
    fields:
      DATA: {lsb: 0, width: 29, help: As the tag says.}
      TAG: {lsb: 29, width: 3, help: One of the WORD constants.}
