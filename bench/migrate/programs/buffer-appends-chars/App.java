// replace: java.lang.StringBuffer
// to: jdk
// expect: gone

public class App {

  public static void main(String[] args) throws Exception {
    StringBuffer text = new StringBuffer();
    Object nothing = null;
    text.append(new char[] {'a', 'b'}).append('c').append(1L).append(nothing).insert(0, 2.5f);
    System.out.println(text.reverse());
  }
}
