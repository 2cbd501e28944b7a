package dev.andiamo.lib.image;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The library as {@link ImageBuilder} left it at build time: an index of every predicate, and the
 * clauses of those written in Prolog, already parsed. It is immutable, so all machines share it.
 *
 * <p>Start-up does not grow with the library. The index is a hash table that is searched where it
 * lies, and the modules of the folder {@code library} are in an annex, which is read on first use.
 *
 * <pre>
 * image      count, origins, a block of slots, a block of exports, a block of procedures
 * annex      procedures
 * origin     name, whether it is in the annex, the offset of its procedures
 * slot       three bytes: 0, or 1 + the offset of an export; a collision takes the next slot
 * export     name, arity, the number of its origin, 0 or 1 + effect, reserved
 * procedures count, then for each: name, arity, exported, dynamic, meta_predicate term or [],
 *            a block of clauses
 * clauses    count, terms
 * </pre>
 */
public final class LibraryImage {
  public static final String ANNEX = "annex.image";
  public static final int SLOT_BYTES = 3;

  private static final class Shared {
    static final LibraryImage IMAGE = new LibraryImage(resource("library.image"));
  }

  private static final class Annex {
    static final byte[] BYTES = resource(ANNEX);
  }

  private record Location(boolean inAnnex, int offset) {}

  private final byte[] bytes;
  private final String[] origins;
  private final Map<String, Location> locations = new HashMap<>(256);
  private final int slotsStart;
  private final int slotCount;
  private final int exportsStart;
  private final int exportsEnd;
  private final int proceduresStart;

  private LibraryImage(byte[] bytes) {
    this.bytes = bytes;
    ImageReader in = new ImageReader(bytes, 0);
    origins = new String[in.number()];
    for (int i = 0; i < origins.length; i++) {
      origins[i] = in.text();
      locations.put(origins[i], new Location(in.flag(), in.number()));
    }
    slotsStart = in.skipBlock();
    slotCount = (in.position() - slotsStart) / SLOT_BYTES;
    exportsStart = in.skipBlock();
    exportsEnd = in.position();
    proceduresStart = in.skipBlock();
  }

  public static LibraryImage shared() {
    return Shared.IMAGE;
  }

  /** Every predicate that is autoloaded, internal ones included, but not those of the engine. */
  public List<Export> exports() {
    List<Export> all = new ArrayList<>();
    for (ImageReader in = new ImageReader(bytes, exportsStart); in.position() < exportsEnd; ) {
      all.add(export(in));
    }
    return all;
  }

  public @Nullable Export export(Indicator predicate) {
    for (int slot = firstSlot(predicate, slotCount); ; slot = (slot + 1) % slotCount) {
      int at = slotsStart + slot * SLOT_BYTES;
      int entry = (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8 | (bytes[at + 2] & 0xFF) << 16;
      if (entry == 0) {
        return null;
      }
      Export export = export(new ImageReader(bytes, exportsStart + entry - 1));
      if (export.arity() == predicate.arity() && export.name().equals(predicate.name())) {
        return export;
      }
    }
  }

  public static int firstSlot(Indicator predicate, int slotCount) {
    // The arities of one name have consecutive hash codes, which must not crowd together.
    return Math.floorMod(predicate.hashCode() * 0x9E3779B1, slotCount);
  }

  private Export export(ImageReader in) {
    String name = in.text();
    int arity = in.number();
    String origin = origins[in.number()];
    int effect = in.number();
    return new Export(
        name, arity, origin, effect == 0 ? null : Effect.values()[effect - 1], in.flag());
  }

  /** Whether there is a library module of this name. */
  public boolean hasModule(String name) {
    return locations.containsKey(name);
  }

  /** Whether this module is one of the folder {@code library}. */
  boolean isInAnnex(String module) {
    return Objects.requireNonNull(locations.get(module)).inAnnex;
  }

  /** A module with a name like {@code dcg/basics} serves only the modules that ask for it. */
  public static boolean isAutoloaded(String module) {
    return module.indexOf('/') < 0;
  }

  /** What the modules that are not autoloaded export, by module. */
  public Map<String, List<Indicator>> exportsOnRequest() {
    Map<String, List<Indicator>> all = new TreeMap<>();
    for (String origin : origins) {
      if (!isAutoloaded(origin)) {
        all.put(origin, exportsOf(origin));
      }
    }
    return all;
  }

  public List<Indicator> exportsOf(String module) {
    List<Indicator> exports = new ArrayList<>();
    ImageReader in = procedures(module);
    for (int count = in.number(); count > 0; count--) {
      Indicator name = new Indicator(in.text(), in.number());
      if (in.flag()) {
        exports.add(name);
      }
      in.flag();
      in.term();
      in.skipBlock();
    }
    return exports;
  }

  ImageReader procedures(String module) {
    Location location = Objects.requireNonNull(locations.get(module));
    return location.inAnnex
        ? new ImageReader(Annex.BYTES, location.offset)
        : new ImageReader(bytes, proceduresStart + location.offset);
  }

  private static byte[] resource(String file) {
    // Asking the module, not the class, skips a search through the Java runtime's own modules.
    String name = "dev/andiamo/lib/image/".concat(file);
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
