#include "java/platform.h"

#include "base/sets.h"
#include "base/text.h"

namespace classfinder::java {
namespace {

struct Family {
  std::string_view supertype;
  std::string_view package;  ///< Of the subtypes.
  std::string_view subtypes;
};

constexpr Family kFamilies[] = {
    {"java.lang.CharSequence", "java.lang.", "String StringBuilder StringBuffer"},
    {"java.lang.Appendable", "java.lang.", "StringBuilder StringBuffer"},
    {"java.lang.Appendable", "java.io.", "Writer PrintStream"},
    {"java.lang.Comparable", "java.lang.", "String Boolean Character Byte Short Integer Long Float Double Enum"},
    {"java.lang.Number", "java.lang.", "Byte Short Integer Long Float Double"},
    {"java.lang.Number", "java.math.", "BigInteger BigDecimal"},
    {"java.lang.Iterable", "java.util.", "Collection"},
    {"java.util.Collection", "java.util.", "List Set Queue"},
    {"java.util.List", "java.util.", "ArrayList LinkedList Vector"},
    {"java.util.Set", "java.util.", "HashSet LinkedHashSet SortedSet NavigableSet TreeSet"},
    {"java.util.Queue", "java.util.", "Deque ArrayDeque LinkedList PriorityQueue"},
    {"java.util.Map", "java.util.", "HashMap LinkedHashMap SortedMap NavigableMap TreeMap Hashtable Properties"},
    {"java.util.Iterator", "java.util.", "ListIterator"},
    {"java.io.InputStream", "java.io.", "BufferedInputStream ByteArrayInputStream DataInputStream FileInputStream"},
    {"java.io.OutputStream", "java.io.", "BufferedOutputStream ByteArrayOutputStream FileOutputStream PrintStream"},
    {"java.io.Reader", "java.io.", "BufferedReader InputStreamReader StringReader"},
    {"java.io.Writer", "java.io.", "BufferedWriter OutputStreamWriter PrintWriter StringWriter"},
    {"java.lang.Throwable", "java.lang.", "Exception Error"},
    {"java.lang.Exception", "java.lang.", "RuntimeException InterruptedException"},
    {"java.lang.Exception", "java.io.", "IOException"},
    {"java.io.IOException", "java.io.", "EOFException FileNotFoundException UnsupportedEncodingException"},
    {"java.lang.RuntimeException", "java.util.", "NoSuchElementException ConcurrentModificationException"},
    {"java.lang.RuntimeException", "java.lang.",
     "ArithmeticException ArrayIndexOutOfBoundsException ClassCastException IllegalArgumentException "
     "IllegalStateException IndexOutOfBoundsException NullPointerException NumberFormatException SecurityException "
     "UnsupportedOperationException"},
};

}  // namespace

std::vector<std::string_view> platform_supertypes(std::string_view name) {
  std::vector<std::string_view> supertypes;
  for (const auto& family : kFamilies) {
    if (!name.starts_with(family.package) || !contains(split(family.subtypes, ' '), name.substr(family.package.size())))
      continue;
    supertypes.push_back(family.supertype);
    for (const auto above : platform_supertypes(family.supertype)) supertypes.push_back(above);
  }
  return supertypes;
}

}  // namespace classfinder::java
