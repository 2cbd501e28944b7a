package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Program;
import dev.andiamo.stacksets.Choice;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What all of a machine's agents need for sharing automatically. It is made when one first looks
 * for work.
 */
public final class Prospects {
  private static final int MAX_SITES = 1 << 12;

  final Program program;
  final Images images;
  final CompilerLoad compilers;
  final LoopSteps loops;
  final Dividers dividers;
  public final Findings findings;

  /**
   * By the alternative and the program's nearest label. A label that has gone to other code only
   * misleads.
   */
  private final Map<Long, SearchSite> sites = new ConcurrentHashMap<>();

  public Prospects(Program program) {
    this.program = program;
    this.compilers = new CompilerLoad();
    this.images = new Images(program.labels());
    this.loops = new LoopSteps(program.labels());
    this.dividers = new Dividers(program);
    this.findings = new Findings(program);
  }

  SearchSite siteOf(Cpu w, ChoicePoint choice, int caller) {
    long key = Choice.pair(choice.alternative(), caller);
    SearchSite site = sites.get(key);
    if (site == null) {
      if (sites.size() > MAX_SITES) {
        sites.clear();
      }
      site = new SearchSite(findings.describe(w, choice));
      sites.put(key, site);
    }
    return site;
  }
}
