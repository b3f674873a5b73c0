package classfinder.rules.check;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;

/**
 * Analyses one small file after another. Most of javac's time for each goes into reading the JDK's
 * classes, so it uses the pool that JShell has for this, which keeps them. That class is internal:
 * where the JVM does not export it, each file gets a new task.
 */
final class JavacTasks {
  private final JavaCompiler javac;
  private Object pool;
  private Method getTask;

  JavacTasks(JavaCompiler javac) {
    this.javac = javac;
    try {
      Class<?> type = Class.forName("com.sun.tools.javac.api.JavacTaskPool");
      getTask =
          Arrays.stream(type.getMethods())
              .filter(each -> each.getName().equals("getTask") && each.getParameterCount() == 7)
              .findFirst()
              .orElseThrow(NoSuchMethodException::new);
      pool = type.getConstructor(int.class).newInstance(1);
    } catch (ReflectiveOperationException e) {
      pool = null;
    }
  }

  void analyze(
      JavaFileManager files,
      DiagnosticListener<JavaFileObject> listener,
      List<String> options,
      JavaFileObject file) {
    try {
      if (pool == null) {
        ((JavacTask)
                javac.getTask(new StringWriter(), files, listener, options, null, List.of(file)))
            .analyze();
        return;
      }
      Class<?> work = getTask.getParameterTypes()[6];
      Object analysis =
          Proxy.newProxyInstance(
              work.getClassLoader(),
              new Class<?>[] {work},
              (self, method, task) -> ((JavacTask) task[0]).analyze());
      getTask.invoke(
          pool, new StringWriter(), files, listener, options, null, List.of(file), analysis);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("javac failed", e);
    }
  }
}
