export * from '@omoospace/journal';
