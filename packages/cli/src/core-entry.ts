// `omoospace/core`, joined to the plugin host so that its checks run a studio's rules too.
import './plugin-host';

export * from '@omoospace/core/public';
