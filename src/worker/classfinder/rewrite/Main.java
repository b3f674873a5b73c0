package classfinder.rewrite;

import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import classfinder.protocol.MessageWriter;
import classfinder.protocol.Server;
import classfinder.rewrite.flow.Obstacle;
import classfinder.rewrite.plan.Planner;
import classfinder.rewrite.plan.Unit;
import classfinder.rewrite.source.Compilation;
import classfinder.rewrite.source.CrossReference;
import classfinder.rewrite.source.Job;
import classfinder.rewrite.source.SourceFile;
import classfinder.rewrite.source.Use;
import classfinder.rewrite.source.UseFinder;
import classfinder.rule.Rule;
import classfinder.rule.TypeRule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.lang.model.element.TypeElement;

/**
 * Answers src/migrate/rewriter.cpp. A {@code read} request gets an {@code error} for each of
 * javac's first, or else a {@code subject} for each class in use. A {@code rewrite} request gets a
 * {@code file} for each that changes, and a {@code changed} or a {@code left} for each use.
 */
public final class Main implements Server.Handler {
  private static final int MOST_ERRORS = 10;

  private SourceSet sources;
  private Compilation code;
  private Job job;
  private List<Use> uses;

  public static void main(String[] arguments) {
    Server.serve(new Main());
  }

  @Override
  public void answer(JsonObject request, MessageWriter out) throws Exception {
    // Long chains of operators nest deeply, in javac and here.
    FutureTask<Void> work = new FutureTask<>(() -> dispatch(request, out));
    new Thread(null, work, "rewriter", 256L << 20).start();
    try {
      work.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (Exception) e.getCause();
    }
  }

  private Void dispatch(JsonObject request, MessageWriter out) throws IOException {
    switch (request.string("type")) {
      case "read" -> read(request, out);
      case "rewrite" -> rewrite(request, out);
      default ->
          throw new MalformedMessageException(
              "no request is of the type " + request.string("type"));
    }
    return null;
  }

  private void read(JsonObject request, MessageWriter out) throws IOException {
    List<SourceFile> files = new ArrayList<>();
    for (JsonObject each : request.objects("files")) {
      files.add(
          SourceFile.read(
              each.string("path"),
              Charset.forName(each.string("encoding")),
              each.bool("editable")));
    }
    sources = new SourceSet(files, request.strings("class_path"), request.integer("release"));
    code = sources.compileOriginal();
    for (Compilation.CompileError error :
        code.errors.subList(0, Math.min(MOST_ERRORS, code.errors.size()))) {
      out.send(
          "error",
          Map.of(
              "file",
              error.file() == null ? "" : error.file().path(),
              "line",
              error.line(),
              "message",
              error.message(),
              "count",
              code.errors.size()));
    }
    if (code.errors.isEmpty()) {
      job =
          new Job(new CrossReference(code), request.strings("replace"), request.strings("targets"));
      uses = UseFinder.find(job);
      sendSubjects(out);
    }
  }

  private void sendSubjects(MessageWriter out) {
    Map<TypeElement, Set<String>> members =
        new TreeMap<>(Comparator.comparing(each -> each.getQualifiedName().toString()));
    for (Use use : uses) {
      members
          .computeIfAbsent(use.owner(), key -> new TreeSet<>())
          .addAll(use.member() == null ? List.of() : List.of(code.signatureOf(use.member())));
    }
    members.forEach(
        (type, used) ->
            out.send(
                "subject",
                Map.of(
                    "class",
                    type.getQualifiedName().toString(),
                    "members",
                    List.copyOf(used),
                    "replace_type",
                    job.replaces(type))));
  }

  private void rewrite(JsonObject request, MessageWriter out) throws IOException {
    Planner.Options options =
        new Planner.Options(
            request.objects("types").stream().map(TypeRule::fromJson).toList(),
            Set.copyOf(request.strings("given_types")),
            request.objects("rules").stream().map(Rule::fromJson).toList(),
            request.bool("keep_api"));
    Planner planner = new Planner(job, uses, options, sources.loader);
    List<Unit> units = planner.plan();
    for (JsonObject each : request.objects("excluded")) {
      Unit unit = units.get(each.integer("unit"));
      unit.leave(
          new Obstacle(each.string("reason"), each.string("detail"), unit.uses.get(0).path()));
    }
    Map<String, Draft> drafts = new Rewriter(job, sources, planner.moving, units).run();
    new Outcome(job, planner, out).send(units, drafts, Path.of(request.string("folder")));
  }
}
