export interface BuildOptions {
  step?: string;
  routes?: string[];
  check?: boolean;
  allowIgnored?: boolean;
  force?: boolean;
  parallel?: number;
  farm?: 'slurm';
}
