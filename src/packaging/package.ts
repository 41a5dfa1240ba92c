export interface PackageResult {
  path: string;
  sha256: string;
  bytes: number;
}
