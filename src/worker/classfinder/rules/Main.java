package classfinder.rules;

import classfinder.expr.Expr;
import classfinder.expr.LinkException;
import classfinder.expr.Members;
import classfinder.expr.Types;
import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import classfinder.protocol.MessageWriter;
import classfinder.protocol.Server;
import classfinder.rule.Rule;
import classfinder.rule.Rule.Choice;
import classfinder.rule.TypeRule;
import classfinder.rules.check.Signature;
import classfinder.rules.check.Traits;
import classfinder.rules.search.Relevance;
import classfinder.rules.search.Target;
import classfinder.rules.value.Twin;
import classfinder.verify.guard.TrialSkippedException;
import classfinder.verify.guard.Watchdog;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Answers src/rules/worker_pool.cpp. After {@code open}, a {@code type} request gets a {@code type}
 * or nothing, and a {@code member} request a {@code rule} or {@code invalid}. Any may also get
 * {@code missing}. An answer depends only on {@code open} and its own request.
 */
public final class Main implements Server.Handler {
  private Workbench bench;

  public static void main(String[] arguments) {
    Server.serve(new Main());
  }

  @Override
  public void answer(JsonObject request, MessageWriter out) throws IOException {
    String type = request.string("type");
    if (type.equals("open")) {
      bench = new Workbench(request, name -> out.send("missing", Map.of("class", name)));
      return;
    }
    Watchdog watchdog = bench.begin(request);
    try {
      switch (type) {
        case "load" -> bench.loader.initialize(load(request.string("class")), watchdog);
        case "type" -> chooseType(request, out);
        case "member" -> findRule(request, out);
        default -> throw new MalformedMessageException("no request is of the type " + type);
      }
    } catch (TrialSkippedException | LinkException e) {
      out.send("skipped", Map.of("cause", e.getMessage()));
    } catch (LinkageError | TypeNotPresentException e) {
      out.send("skipped", Map.of("cause", bench.loader.explain(e)));
    } finally {
      watchdog.close();
    }
  }

  private Class<?> load(String name) {
    return bench.loader.load(Types.load(name, bench.loader.classLoader()).getName());
  }

  private void chooseType(JsonObject request, MessageWriter out) {
    Class<?> from = load(request.string("class"));
    Target target = new Target(bench.packages, Set.of(from), bench.javac);
    List<Class<?>> candidates = new ArrayList<>();
    request
        .strings("candidates")
        .forEach(
            name ->
                candidates.add(request.bool("fixed") ? load(name) : bench.vocabulary.find(name)));
    Twin twin;
    if (request.bool("fixed")) {
      twin = bench.types.twinOf(from, candidates.get(0));
    } else {
      twin =
          bench.types.choose(
              from,
              candidates,
              request.bool("trusted"),
              each -> target.allows(each) && bench.javac.isReleased(each, null));
    }
    if (twin != null) {
      out.send(
          "type",
          new TypeRule(Types.name(from), Types.name(twin.to()), Traits.ofTwin(twin, bench.pools))
              .toJson());
    }
  }

  private void findRule(JsonObject request, MessageWriter out) {
    Class<?> owner = load(request.string("class"));
    Member member = memberOf(owner, request.string("member"));
    bench.loader.initialize(owner, bench.environment().watchdog());
    List<Twin> twins = new ArrayList<>();
    for (JsonObject each : request.objects("types")) {
      twins.add(bench.types.twinOf(load(each.string("from")), load(each.string("to"))));
    }
    List<RuleFinder.Candidate> candidates = new ArrayList<>();
    for (JsonObject each : request.objects("candidates")) {
      candidates.add(
          new RuleFinder.Candidate(
              Expr.fromJson(each.object("expression")),
              Rule.FoundBy.valueOf(each.string("found_by").toUpperCase(Locale.ROOT))));
    }
    List<Choice> choices = new ArrayList<>();
    for (JsonObject each : request.objects("given")) {
      Choice given = Choice.fromJson(each);
      try {
        choices.add(
            finder(request, owner, member, given.keepsTypes() ? null : twins).checkGiven(given));
      } catch (LinkException e) {
        out.send("invalid", Map.of("cause", e.getMessage(), "choice", choices.size()));
        return;
      }
    }
    String reason = "";
    if (choices.isEmpty() && request.bool("replace_type")) {
      RuleFinder finder = finder(request, owner, member, twins);
      choices.addAll(finder.find(candidates));
      reason = finder.reason();
    }
    if (request.objects("given").isEmpty() && request.bool("keep_type")) {
      RuleFinder finder = finder(request, owner, member, null);
      addOwn(finder.find(candidates), choices);
      reason = reason.isEmpty() ? finder.reason() : reason;
    }
    out.send(
        "rule",
        new Rule(
                Types.name(owner),
                request.string("member"),
                choices,
                choices.isEmpty() ? reason : "")
            .toJson());
  }

  /** The rule that stays in the member's own library is the first alternative, or else the rule. */
  private static void addOwn(List<Choice> own, List<Choice> choices) {
    List<Choice> others =
        own.stream()
            .filter(
                each -> choices.stream().noneMatch(c -> c.expression().equals(each.expression())))
            .toList();
    choices.addAll(
        Math.min(1, choices.size()),
        choices.isEmpty() ? others : others.stream().limit(1).toList());
  }

  /** Without twins the types stay, and the member's own library is allowed too. */
  private RuleFinder finder(JsonObject request, Class<?> owner, Member member, List<Twin> twins) {
    Relevance.Clues clues =
        new Relevance.Clues(
            request.strings("hints"),
            request.bool("recommends"),
            request.strings("related"),
            request.strings("calls"),
            request.strings("words"));
    Set<Class<?>> leaving = new HashSet<>();
    List<String> packages = new ArrayList<>(bench.packages);
    if (twins == null) {
      packages.addAll(request.strings("own_packages"));
      request.strings("hints").forEach(hint -> packages.add(hint.replaceFirst("#.*", "")));
    } else {
      leaving.add(owner);
      twins.forEach(twin -> leaving.add(twin.from()));
      // Whoever leaves a class does not want its superclass instead.
      Class<?> parent = owner.getSuperclass();
      if (parent != null
          && parent != Object.class
          && !Modifier.isAbstract(parent.getModifiers())
          && Types.isOfJdk(owner)
          && twins.stream().noneMatch(twin -> parent.isAssignableFrom(twin.to()))) {
        leaving.add(parent);
      }
    }
    Signature signature =
        new Signature(
            owner, member, Objects.requireNonNullElse(twins, List.of()), Signature.Narrowing.NONE);
    return new RuleFinder(
        bench, signature, new Target(packages, leaving, bench.javac), clues, twins == null);
  }

  private static Member memberOf(Class<?> owner, String name) {
    List<Executable> all = new ArrayList<>(Members.of(owner));
    all.addAll(Members.of(Object.class));
    for (Executable each : all) {
      if (Members.refOf(each).signature().equals(name)) {
        return each;
      }
    }
    try {
      return owner.getField(name);
    } catch (NoSuchFieldException e) {
      throw new TrialSkippedException(
          "only a subclass can call it, or the version that was loaded lacks it");
    }
  }
}
