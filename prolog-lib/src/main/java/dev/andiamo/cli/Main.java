package dev.andiamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.lib.load.SourceFiles;
import dev.andiamo.lib.runtime.Flags;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The command {@code andiamo}. */
public final class Main {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int ERROR = 2;
  static final int INTERNAL_ERROR = 70;

  private Main() {}

  public static void main(String[] args) {
    InputStream in = new FileInputStream(FileDescriptor.in);
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    System.exit(run(List.of(args), in, out, err, true));
  }

  /** Does all that the command does, on these streams, and gives its exit status. */
  public static int run(List<String> args, InputStream in, OutputStream out, OutputStream err) {
    return run(args, in, out, err, false);
  }

  private static int run(
      List<String> args, InputStream in, OutputStream out, OutputStream err, boolean ownsProcess) {
    try {
      CommandLine options = new CommandLine(args);
      if (options.help || options.version) {
        print(out, options.help ? CommandLine.HELP : "Andiamo " + Flags.version() + "\n");
        return SUCCESS;
      }
      for (String file : options.files) {
        if (SourceFiles.find(Path.of(""), file) == null) {
          String problem = new File(file).isDirectory() ? " is a folder" : " does not exist";
          print(err, "andiamo: the file " + file + problem + "\n");
          return FAILURE;
        }
      }
      return new Run(options, in, out, err).complete(ownsProcess);
    } catch (CommandLine.UsageError e) {
      print(err, "andiamo: " + e.getMessage() + "\n");
      return ERROR;
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
      if (cameOfAFullHeap(e)) {
        print(err, "andiamo: the Java heap is full: raise --memory, or -Xmx in JAVA_OPTS\n");
        return ERROR;
      }
      if (Boolean.getBoolean("andiamo.debug")) {
        throw e;
      }
      print(
          err,
          "andiamo: internal error, which is a bug in Andiamo: "
              + e
              + "\nJAVA_OPTS=-Dandiamo.debug=true shows where it arose.\n");
      return INTERNAL_ERROR;
    }
  }

  private static boolean cameOfAFullHeap(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof OutOfMemoryError || (cause != null && cameOfAFullHeap(cause));
  }

  private static void print(OutputStream stream, String text) {
    PrintStream printer = new PrintStream(stream, false, UTF_8);
    printer.print(text);
    printer.flush();
  }
}
