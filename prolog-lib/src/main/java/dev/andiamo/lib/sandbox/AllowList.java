package dev.andiamo.lib.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.lib.base.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** What a sandbox has. The two files beside this class say what an entry must meet. */
public final class AllowList {
  /** The predicates that a program may call. */
  public static final Set<Indicator> FOR_PROGRAMS = read("programs.txt");

  /** The further ones in Java that the library's clauses may call. */
  public static final Set<Indicator> FOR_LIBRARY = read("library.txt");

  private AllowList() {}

  private static Set<Indicator> read(String file) {
    Set<Indicator> all = new HashSet<>();
    try (InputStream in = Objects.requireNonNull(AllowList.class.getResourceAsStream(file), file)) {
      String text = new String(in.readAllBytes(), UTF_8).replaceAll("%.*", "");
      for (String entry : text.strip().split("\\s+", -1)) {
        int slash = entry.lastIndexOf('/');
        for (String arity : entry.substring(slash + 1).split(",", -1)) {
          all.add(new Indicator(entry.substring(0, slash), Integer.parseInt(arity)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Set.copyOf(all);
  }
}
