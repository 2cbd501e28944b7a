package dev.andiamo.lib.runtime;

import org.jspecify.annotations.Nullable;

/** The features of SWI-Prolog that Andiamo lacks, and the predicates that give them away. */
final class Unsupported {
  private Unsupported() {}

  /** Null if there is no feature of this name. */
  static @Nullable String sentence(String feature) {
    return switch (feature) {
      case "bounds" -> "library(bounds) is not supported: use library(clpfd)";
      case "chr" -> "CHR (Constraint Handling Rules) is not supported";
      case "clpb" -> "CLP(B), constraints on Booleans, is not supported";
      case "clpr" -> "CLP(R) and CLP(Q), constraints on reals and rationals, are not supported";
      case "functional_notation" ->
          "Functional notation (fun_eval, := and ~) is not supported: write predicates instead";
      case "dicts" -> "Dicts are not supported";
      case "threads" -> "Threads are not supported: run goals in parallel with &";
      case "foreign_code" -> "Foreign code is not supported: write predicates in Java instead";
      case "packs" -> "Packs are not supported: add a pack's folder to file_search_path/2";
      default -> null;
    };
  }

  /** The same for the feature that an unknown predicate belongs to. */
  static @Nullable String sentenceForPredicate(String name) {
    if (name.startsWith("message_queue_")) {
      return sentence("threads");
    } else if (name.matches("(get|put|del|is|b_set|nb_set)_dict|dict_(pairs|create)")) {
      return sentence("dicts");
    } else if (name.matches("(use|load)_foreign_library|load_foreign_files|open_shared_object")) {
      return sentence("foreign_code");
    } else if (name.matches("pack_(install|attach|list|remove|upgrade)|attach_packs")) {
      return sentence("packs");
    } else if (name.matches("chr_(constraint|option|type)|find_chr_constraint")) {
      return sentence("chr");
    }
    return null;
  }
}
