package dev.andiamo.lib;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.atom.Positions;
import dev.andiamo.lib.image.LibraryAutoloader;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.lib.system.Session;
import java.io.InputStream;
import java.io.OutputStream;

/** Puts an engine and the library together. Nothing of the library is loaded until it is called. */
public final class Boot {
  /** The least that a user may set the memory limit to, in bytes. */
  public static final long MIN_MEMORY = 1L << 20;

  /** The most. */
  public static final long MAX_MEMORY = 15L << 30;

  private Boot() {}

  /** A machine that is ready for queries, with these as its three standard streams. */
  public static Machine machine(
      Settings settings, InputStream input, OutputStream output, OutputStream error) {
    Machine machine = new Machine(settings);
    machine.provide(Operators.class, Operators.standard());
    machine.provide(Streams.class, new Streams(input, output, error));
    machine.provide(Flags.class, new Flags(machine));
    machine.provide(Notation.class, new Notation(machine));
    machine.provide(Reporter.class, new Reporter(machine));
    machine.provide(Positions.class, new Positions());
    machine.provide(Session.class, new Session());
    machine.provide(Loader.class, new Loader(machine));
    LibraryAutoloader.install(machine.program(), Topics.class);
    return machine;
  }
}
