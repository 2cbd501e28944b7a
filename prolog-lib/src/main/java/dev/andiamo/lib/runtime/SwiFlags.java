package dev.andiamo.lib.runtime;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Term;
import java.io.File;
import java.util.Map;
import java.util.TreeMap;

/**
 * SWI-Prolog's flags that change nothing here. Programs set them out of habit. The iso dialect has
 * one once it has been set; the swi dialect has them all.
 */
final class SwiFlags {
  /** Each with its first value. Any other does no harm. */
  private static final String FREE =
      "access_level=user agc_margin=10000 answer_format=~p autoload=true color_term=false"
          + " compile_meta_arguments=false debug_on_error=true debug_on_interrupt=false"
          + " debugger_write_options=[] determinism_error=error editor=default emulated_dialect=swi"
          + " fileerrors=true gc=true gc_thread=false history=0 iso=false"
          + " last_call_optimisation=true on_error=print on_warning=print optimise_debug=default"
          + " optimise_unify=true print_write_options=[] prompt_alternatives_on=determinism"
          + " protect_static_code=false qcompile=false report_error=true stream_type_check=loose"
          + " table_space=1073741824 toplevel_print_anon=true toplevel_print_options=[]"
          + " toplevel_residue_vars=false trace_gc=false tty_control=false user_flags=silent"
          + " verbose_autoload=false verbose_file_search=false verbose_load=silent"
          + " warn_override_implicit_import=true write_attributes=ignore xref=false";

  /** Any other value would ask for what Andiamo does not do. */
  private static final String BOUND =
      "allow_dot_in_atom=false allow_variable_name_as_functor=false back_quotes=codes"
          + " character_escapes=true float_overflow=error float_rounding=to_nearest"
          + " float_undefined=error float_underflow=ignore float_zero_div=error"
          + " max_char_code=1114111 max_procedure_arity=1024 prefer_rationals=false"
          + " rational_syntax=compatibility threads=false var_prefix=false";

  record Entry(Term value, boolean isFree) {}

  static final Map<String, Entry> ALL = all();

  private SwiFlags() {}

  private static Map<String, Entry> all() {
    Map<String, Entry> all = new TreeMap<>();
    add(all, FREE, true);
    add(all, BOUND, false);
    all.put("max_tagged_integer", new Entry(Int.of((1L << 60) - 1), false));
    all.put("min_tagged_integer", new Entry(Int.of(-(1L << 60)), false));
    all.put(File.separatorChar == '/' ? "unix" : "windows", new Entry(Atom.TRUE, false));
    all.put("tmp_dir", new Entry(new Atom(System.getProperty("java.io.tmpdir")), true));
    return all;
  }

  private static void add(Map<String, Entry> all, String settings, boolean isFree) {
    for (String setting : settings.split(" ", -1)) {
      int equals = setting.indexOf('=');
      String text = setting.substring(equals + 1);
      Term value = Chars.isDigit(text.charAt(0)) ? Int.of(Long.parseLong(text)) : new Atom(text);
      all.put(setting.substring(0, equals), new Entry(value, isFree));
    }
  }
}
