package dev.andiamo.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The fenced blocks of a Markdown file. */
final class Page {
  /**
   * @param followsAnother whether only blank lines lie between it and the block before
   */
  record Block(int line, String language, String text, boolean followsAnother) {}

  private Page() {}

  static List<Block> blocks(Path file) throws IOException {
    List<Block> blocks = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    boolean afterBlock = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      int indent = line.indexOf("```");
      if (!line.strip().startsWith("```")) {
        afterBlock &= line.isBlank();
        continue;
      }
      int first = i + 1;
      StringBuilder text = new StringBuilder();
      for (i++; !lines.get(i).strip().equals("```"); i++) {
        text.append(lines.get(i).substring(Math.min(indent, lines.get(i).length()))).append('\n');
      }
      blocks.add(new Block(first, line.substring(indent + 3).strip(), text.toString(), afterBlock));
      afterBlock = true;
    }
    return blocks;
  }
}
