package dev.andiamo.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A program of someone else's, which the user has fetched. Its job is {@code job/1} of the file of
 * the same name in {@code benchmarks/applications}.
 *
 * @param home where it runs, below the folder of programs
 * @param files what is loaded, below its home
 */
record Application(String name, String home, List<String> files) {
  private static final String BENCH = "SWI-Prolog+bench/programs";

  static final Application CHAT_80 = of("chat80", "JanWielemaker+chat80", "prolog/chat80.pl");
  private static final Application ALEPH =
      of("aleph", "friguzzi+aleph", "prolog/examples/train.pl");

  static final List<Application> ALL =
      List.of(
          CHAT_80,
          ALEPH,
          of("chat_parser", BENCH, "chat_parser.pl"),
          of("nand", BENCH, "nand.pl"),
          of("reducer", BENCH, "reducer.pl"),
          of("analyzer", BENCH, "simple_analyzer.pl"),
          of("ape", "Attempto+APE/prolog/parser", "ace_to_drs.pl"),
          of("press", "maths+PRESS", "swiload.pl"),
          of("chess", "thepieterdc+prolog-chess/src", "fen.pl", "minimax.pl"),
          of("ml", "mitsuchi+copl-in-prolog/solver", "EvalML5.pl"),
          of("metagol", "metagol+metagol/examples", "robots.pl"),
          of("msos", "pdmosses+prolog-msos-tool/MSOS", "Tool/load.pro"));

  private static Application of(String name, String home, String... files) {
    return new Application(name, home, List.of(files));
  }

  boolean isIn(Path programs) {
    return files.stream().allMatch(file -> Files.exists(programs.resolve(home).resolve(file)));
  }

  /** All that a system loads, in order. */
  List<String> sources(Workspace workspace) {
    Path jobs = workspace.root().resolve("benchmarks/applications");
    List<String> sources = new ArrayList<>();
    if (equals(ALEPH)) {
      sources.add(jobs.resolve("library_path.pl").toString());
    }
    sources.addAll(files);
    sources.add(jobs.resolve(name + ".pl").toString());
    sources.add(workspace.driver().toString());
    return sources;
  }
}
