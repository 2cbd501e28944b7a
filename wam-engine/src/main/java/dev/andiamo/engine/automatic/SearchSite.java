package dev.andiamo.engine.automatic;

import dev.andiamo.scheduler.AutomaticSite;

/** A choice point's alternative, as one place of the program comes to it. */
final class SearchSite extends AutomaticSite {
  /** What a copy from here is likely to take, if the last was too large. Agents race on it. */
  long cells;

  final String text;

  SearchSite(String text) {
    this.text = text;
  }
}
