// replace: org.apache.commons.io
// to: jdk
// expect: same
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.IOUtils;

public class App {
  public static void main(String[] args) throws Exception {
    InputStream in =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public void close() throws IOException {
            throw new IOException();
          }
        };
    IOUtils.closeQuietly(in);
    System.out.println("closed");
  }
}
