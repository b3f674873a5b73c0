// The report of scan.

function scanReport() {
  return [];
}
