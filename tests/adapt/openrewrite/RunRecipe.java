import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.openrewrite.ExecutionContext;
import org.openrewrite.InMemoryExecutionContext;
import org.openrewrite.Recipe;
import org.openrewrite.Result;
import org.openrewrite.SourceFile;
import org.openrewrite.config.Environment;
import org.openrewrite.config.YamlResourceLoader;
import org.openrewrite.internal.InMemoryLargeSourceSet;
import org.openrewrite.java.JavaParser;

/** {@code RunRecipe RECIPE.yml CLASSES SOURCE.java} prints the source as the recipe leaves it. */
final class RunRecipe {
  private RunRecipe() {}

  public static void main(String[] args) throws IOException {
    Recipe recipe = load(Path.of(args[0]));
    ExecutionContext context =
        new InMemoryExecutionContext(
            failure -> {
              throw new IllegalStateException(failure);
            });
    JavaParser parser = JavaParser.fromJavaVersion().classpath(List.of(Path.of(args[1]))).build();
    List<SourceFile> sources = parser.parse(List.of(Path.of(args[2])), null, context).toList();
    for (Result result :
        recipe.run(new InMemoryLargeSourceSet(sources), context).getChangeset().getAllResults()) {
      System.out.print(result.getAfter().printAll());
    }
  }

  private static Recipe load(Path file) throws IOException {
    try (InputStream yaml = Files.newInputStream(file)) {
      Environment environment =
          Environment.builder()
              .load(new YamlResourceLoader(yaml, file.toUri(), new Properties()))
              .build();
      Recipe recipe = environment.listRecipes().iterator().next();
      for (var check : recipe.validateAll()) {
        if (check.isInvalid()) {
          throw new IllegalArgumentException(check.failures().get(0).getMessage());
        }
      }
      return recipe;
    }
  }
}
