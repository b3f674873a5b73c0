package classfinder.rules;

import classfinder.protocol.JsonObject;
import classfinder.rules.check.CompileCheck;
import classfinder.rules.check.Examples;
import classfinder.rules.generate.ObjectPools;
import classfinder.rules.search.Vocabulary;
import classfinder.rules.value.TestFolder;
import classfinder.verify.guard.IsolatedLoader;
import classfinder.verify.guard.Watchdog;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** What all requests to one JVM share: the loaded classes, and what is known of them. */
final class Workbench {
  final IsolatedLoader loader;
  final List<String> packages;
  final CompileCheck javac;
  final Vocabulary vocabulary;
  final ObjectPools pools;
  final TypeFinder types = new TypeFinder(this);

  private final boolean confined;
  private final String journal;
  private Watchdog watchdog;

  /** {@code missing} is told each class that could not be loaded. */
  Workbench(JsonObject open, Consumer<String> missing) throws IOException {
    loader = new IsolatedLoader("library", open.strings("class_path"), missing);
    packages = open.strings("packages");
    javac = new CompileCheck(open.strings("class_path"), open.integer("release"));
    Map<String, Integer> uses = new HashMap<>();
    open.objects("classes").forEach(each -> uses.put(each.string("name"), each.integer("uses")));
    vocabulary = new Vocabulary(loader, uses);
    pools = new ObjectPools(open.bits("seed"), () -> watchdog);
    confined = open.bool("confined");
    journal = open.string("journal");
    // Libraries look for their providers through this loader.
    Thread.currentThread().setContextClassLoader(loader.classLoader());
  }

  /** Starts a request, on which no earlier one may have an effect. Close the result after it. */
  Watchdog begin(JsonObject request) throws IOException {
    Map<String, String> blocked = new HashMap<>();
    request
        .objects("blocked")
        .forEach(each -> blocked.put(each.string("call"), each.string("cause")));
    Locale.setDefault(Locale.US);
    if (confined) {
      TestFolder.takeChanges();
    }
    watchdog = new Watchdog(journal, blocked);
    return watchdog;
  }

  Examples.Environment environment() {
    return new Examples.Environment(pools, watchdog, loader::explain, confined);
  }
}
