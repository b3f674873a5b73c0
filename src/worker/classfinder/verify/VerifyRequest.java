package classfinder.verify;

import classfinder.expr.Expr;
import classfinder.protocol.JsonObject;
import classfinder.protocol.MalformedMessageException;
import classfinder.verify.check.CheckOptions;
import classfinder.verify.check.ClassPair;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What {@code cf_mpi} asks for.
 *
 * @param maps for each map, the replacement of each method, or null
 * @param blockedCalls the calls that ended earlier runs, as the journal named them, and how they
 *     did
 */
record VerifyRequest(
    ClassSpec original,
    ClassSpec replacement,
    List<ClassPair.MethodSpec> methods,
    List<List<Expr>> maps,
    CheckOptions options,
    String journal,
    Map<String, String> blockedCalls) {

  /** A class by its binary name, and the jars and folders that hold its code. */
  record ClassSpec(String name, List<String> classPath) {
    static ClassSpec fromJson(JsonObject json) {
      return new ClassSpec(json.string("name"), json.strings("class_path"));
    }
  }

  static VerifyRequest fromJson(JsonObject json) {
    List<ClassPair.MethodSpec> methods = new ArrayList<>();
    for (JsonObject method : json.objects("methods")) {
      methods.add(
          new ClassPair.MethodSpec(
              Expr.MethodRef.fromJson(method.object("from")),
              method.objects("alternatives").stream().map(Expr::fromJson).toList()));
    }
    List<List<Expr>> maps = new ArrayList<>();
    for (JsonObject map : json.objects("maps")) {
      maps.add(
          map.objects("replacements").stream()
              .map(each -> each.has("to") ? Expr.fromJson(each.object("to")) : null)
              .toList());
      if (maps.get(maps.size() - 1).size() != methods.size()) {
        throw new MalformedMessageException("a map must have one replacement for each method");
      }
    }
    Map<String, String> blocked = new HashMap<>();
    json.objects("blocked").forEach(each -> blocked.put(each.string("call"), each.string("cause")));
    long deadline = System.nanoTime() + json.integer("seconds") * 1_000_000_000L;
    return new VerifyRequest(
        ClassSpec.fromJson(json.object("original")),
        ClassSpec.fromJson(json.object("replacement")),
        methods,
        maps,
        new CheckOptions(
            json.bits("seed"),
            json.integer("sequences"),
            json.bool("repair"),
            json.bool("strict"),
            deadline),
        json.string("journal"),
        blocked);
  }
}
