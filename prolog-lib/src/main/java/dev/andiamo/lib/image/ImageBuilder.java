package dev.andiamo.lib.image;

import dev.andiamo.engine.Effect;
import dev.andiamo.lib.Indicator;
import dev.andiamo.lib.Registry;
import dev.andiamo.lib.Topic;
import dev.andiamo.lib.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The step of the build that makes the {@link LibraryImage}. */
public final class ImageBuilder {
  private final ImageWriter image = new ImageWriter();
  private final Map<Indicator, String> origins = new HashMap<>();
  private final Set<Indicator> reserved = IsoPredicates.all();
  private final List<String> problems = new ArrayList<>();

  private ImageBuilder() {}

  /** Takes the folder of the library's Prolog files, and the file to write. */
  public static void main(String[] args) throws IOException {
    ImageBuilder builder = new ImageBuilder();
    List<LibraryFile> files = builder.read(Path.of(args[0]));
    List<Topic> topics = Topics.all();
    builder.image.number(topics.size() + files.size());
    topics.forEach(builder::addTopic);
    files.forEach(builder::addFile);
    Path target = Path.of(args[1]).toAbsolutePath();
    Files.createDirectories(target.getParent());
    Files.write(target, builder.image.toBytes());
    if (!builder.problems.isEmpty()) {
      throw new IllegalStateException(
          "the library has problems:\n" + String.join("\n", builder.problems));
    }
  }

  private List<LibraryFile> read(Path folder) throws IOException {
    Map<String, Path> modules = new HashMap<>();
    List<LibraryFile> files = new ArrayList<>();
    try (Stream<Path> paths = Files.list(folder)) {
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
    String origin = topic.getClass().getName();
    List<Registry.Entry> entries = Registry.entriesOf(topic);
    image.text(origin);
    image.number(entries.size());
    for (Registry.Entry entry : entries) {
      addExport(new Indicator(entry.name(), entry.arity()), origin, entry.effect());
    }
    image.block(new byte[0]);
  }

  private void addFile(LibraryFile file) {
    image.text(file.module);
    image.number(file.exports.size());
    for (Indicator export : file.exports) {
      addExport(export, file.module, null);
    }
    ImageWriter procedures = new ImageWriter();
    procedures.number(file.predicates.size());
    file.predicates.forEach(
        (name, predicate) -> {
          procedures.text(name.name());
          procedures.number(name.arity());
          procedures.flag(predicate.isDynamic);
          procedures.term(predicate.metaArguments);
          ImageWriter clauses = new ImageWriter();
          clauses.number(predicate.clauses.size());
          predicate.clauses.forEach(clauses::term);
          procedures.block(clauses.toBytes());
        });
    image.block(procedures.toBytes());
  }

  private void addExport(Indicator predicate, String origin, @Nullable Effect effect) {
    String other = origins.put(predicate, origin);
    if (other != null) {
      problems.add(predicate + " is defined by both " + other + " and " + origin);
    }
    image.text(predicate.name());
    image.number(predicate.arity());
    image.number(effect == null ? 0 : effect.ordinal() + 1);
    image.flag(reserved.contains(predicate));
  }
}
