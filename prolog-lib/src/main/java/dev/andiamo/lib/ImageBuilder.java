package dev.andiamo.lib;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.image.ImageWriter;
import dev.andiamo.lib.image.IsoPredicates;
import dev.andiamo.lib.image.LibraryFile;
import dev.andiamo.lib.image.LibraryImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The step of the build that makes the {@link LibraryImage}. */
public final class ImageBuilder {
  private final ImageWriter image = new ImageWriter();
  private final ImageWriter exports = new ImageWriter();
  private final ImageWriter core = new ImageWriter();
  private final ImageWriter annex = new ImageWriter();
  private final Map<Indicator, Integer> exportOffsets = new LinkedHashMap<>();
  private int originCount;
  private final Map<Indicator, String> origins = new HashMap<>();
  private final Set<Indicator> reserved = IsoPredicates.all();
  private final List<String> problems = new ArrayList<>();

  private ImageBuilder() {}

  /**
   * Takes the folder of the library's Prolog files, and the file to write; the annex goes beside
   * it.
   */
  public static void main(String[] args) throws IOException {
    ImageBuilder builder = new ImageBuilder();
    Path folder = Path.of(args[0]);
    List<LibraryFile> files = builder.read(folder);
    List<Topic> topics = Topics.all();
    builder.image.number(topics.size() + files.size());
    topics.forEach(builder::addTopic);
    files.forEach(file -> builder.addFile(file, file.path.startsWith(folder.resolve("library"))));
    builder.image.block(builder.slots());
    builder.image.block(builder.exports.toBytes());
    builder.image.block(builder.core.toBytes());
    Path target = Path.of(args[1]).toAbsolutePath();
    Files.createDirectories(target.getParent());
    Files.write(target, builder.image.toBytes());
    Files.write(target.resolveSibling(LibraryImage.ANNEX), builder.annex.toBytes());
    if (!builder.problems.isEmpty()) {
      throw new IllegalStateException(
          "the library has problems:\n" + String.join("\n", builder.problems));
    }
  }

  private List<LibraryFile> read(Path folder) throws IOException {
    Map<String, Path> modules = new HashMap<>();
    List<LibraryFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(p -> p.toString().endsWith(".pl")).sorted().toList()) {
        LibraryFile file = new LibraryFile(path, problems);
        Path other = modules.put(file.module, path);
        if (other != null) {
          problems.add(other + " and " + path + " are both module " + file.module);
        }
        files.add(file);
      }
    }
    return files;
  }

  private void addTopic(Topic topic) {
    String origin = topic.getClass().getName().substring(Topics.class.getPackageName().length());
    for (Registry.Entry entry : Registry.entriesOf(topic)) {
      addExport(new Indicator(entry.name(), entry.arity()), origin, entry.effect());
    }
    addOrigin(origin, false, 0);
  }

  private void addFile(LibraryFile file, boolean inAnnex) {
    if (LibraryImage.isAutoloaded(file.module)) {
      file.exports.forEach(export -> addExport(export, file.module, null));
    }
    ImageWriter procedures = inAnnex ? annex : core;
    addOrigin(file.module, inAnnex, procedures.size());
    procedures.number(file.predicates.size());
    file.predicates.forEach(
        (name, predicate) -> {
          procedures.text(name.name());
          procedures.number(name.arity());
          procedures.flag(file.exports.contains(name));
          procedures.flag(predicate.isDynamic);
          procedures.term(predicate.metaArguments);
          ImageWriter clauses = new ImageWriter();
          clauses.number(predicate.clauses.size());
          predicate.clauses.forEach(clauses::term);
          procedures.block(clauses.toBytes());
        });
  }

  /** An origin is added after its exports, which refer to it by the next number. */
  private void addOrigin(String name, boolean inAnnex, int offset) {
    image.text(name);
    image.flag(inAnnex);
    image.number(offset);
    originCount++;
  }

  private void addExport(Indicator predicate, String origin, @Nullable Effect effect) {
    String other = origins.put(predicate, origin);
    if (other != null) {
      problems.add(predicate + " is defined by both " + other + " and " + origin);
    }
    exportOffsets.put(predicate, exports.size());
    exports.text(predicate.name());
    exports.number(predicate.arity());
    exports.number(originCount);
    exports.number(effect == null ? 0 : effect.ordinal() + 1);
    exports.flag(reserved.contains(predicate));
  }

  /** Most searches are for a program's own names, so most slots are left empty to end them. */
  private byte[] slots() {
    int count = 4 * exportOffsets.size() + 1;
    BitSet taken = new BitSet(count);
    byte[] slots = new byte[count * LibraryImage.SLOT_BYTES];
    exportOffsets.forEach(
        (predicate, offset) -> {
          int slot = LibraryImage.firstSlot(predicate, count);
          while (taken.get(slot)) {
            slot = (slot + 1) % count;
          }
          taken.set(slot);
          for (int i = 0; i < LibraryImage.SLOT_BYTES; i++) {
            slots[slot * LibraryImage.SLOT_BYTES + i] = (byte) ((offset + 1) >> (8 * i));
          }
        });
    return slots;
  }
}
