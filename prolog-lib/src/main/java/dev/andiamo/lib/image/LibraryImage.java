package dev.andiamo.lib.image;

import dev.andiamo.engine.Effect;
import dev.andiamo.lib.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The library as {@link ImageBuilder} left it at build time: an index of every predicate, and the
 * clauses of those written in Prolog, already parsed. It is immutable, so all machines share it.
 *
 * <pre>
 * image      count, origins
 * origin     name, count, exports, a block of procedures (empty for a topic)
 * export     name, arity, 0 or 1 + effect, reserved
 * procedures count, then for each: name, arity, dynamic, meta_predicate term or [], block of clauses
 * clauses    count, terms
 * </pre>
 */
public final class LibraryImage {
  private static final class Shared {
    static final LibraryImage IMAGE = new LibraryImage(resource());
  }

  private final byte[] bytes;
  private final Map<Indicator, Export> exports = new LinkedHashMap<>(2048);
  private final Map<String, Integer> procedurePositions = new HashMap<>();

  private LibraryImage(byte[] bytes) {
    this.bytes = bytes;
    Effect[] effects = Effect.values();
    ImageReader in = reader(0);
    for (int origins = in.number(); origins > 0; origins--) {
      String origin = in.text();
      for (int count = in.number(); count > 0; count--) {
        String name = in.text();
        int arity = in.number();
        int effect = in.number();
        Export export =
            new Export(name, arity, origin, effect == 0 ? null : effects[effect - 1], in.flag());
        exports.put(export.indicator(), export);
      }
      procedurePositions.put(origin, in.skipBlock());
    }
  }

  public static LibraryImage shared() {
    return Shared.IMAGE;
  }

  /** Every predicate of the library, internal ones included, but not those of the engine. */
  public List<Export> exports() {
    return List.copyOf(exports.values());
  }

  public @Nullable Export export(Indicator predicate) {
    return exports.get(predicate);
  }

  /** Whether there is a library module of this name. */
  public boolean hasModule(String name) {
    return procedurePositions.containsKey(name);
  }

  ImageReader procedures(String module) {
    return reader(Objects.requireNonNull(procedurePositions.get(module)));
  }

  ImageReader reader(int position) {
    return new ImageReader(bytes, position);
  }

  private static byte[] resource() {
    // Asking the module, not the class, skips a search through the Java runtime's own modules.
    String name = "dev/andiamo/lib/image/library.image";
    try (InputStream in = LibraryImage.class.getModule().getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the library image is missing: build with Maven");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
